"""Trees of jcky and of NLTK's FeatureChartParser in one form, so that they can be compared."""

import nltk
from nltk.featstruct import SLASH, TYPE

from jcky import Tree
from jcky.grammar.features import instantiate
from jcky.grammar.features.meanings import from_nltk_features, meaning_of


def ours(tree):
    children = (ours(c) if isinstance(c, Tree) else c.word for c in tree.children)
    return tree.label, tuple((name, str(value)) for name, value in tree.features), *children


def theirs(tree):
    names, features, part = [], [], tree.label()
    while part:
        own = {"/" * len(names) + key: value for key, value in part.items() if type(key) is str}
        features += own.items()
        names.append(str(part[TYPE]))
        part = part.get(SLASH)
    pairs = instantiate(from_nltk_features(dict(features), meaning_of), {})
    children = (theirs(c) if isinstance(c, nltk.Tree) else c for c in tree)
    return "/".join(names), tuple((name, str(value)) for name, value in pairs), *children
