"""Hits and their probabilities, against trying the query on every phrase of every parse."""

import itertools
import math
import pickle
import random
from collections import Counter
from typing import NamedTuple

import pytest

import jcky
from jcky.cky.brackets.searching import find_hits, query_for
from jcky.workbench import narrow
from tests.engines import in_python
from tests.support import ROOT, parser_for
from tests.workbench.grammars import cats, random_grammar

SEEDS = range(60)
GAP = "..."
# Each pattern, with the runs of words that it stands for here.
PATTERNS = {
    "{surface: a}": {"a"},
    "{not: a}": {"b"},
    "{lemma: [a, b]}": {"a", "b"},
    "{regex: '[b]{1}'}": {"b"},
    "{surface: a, repeat: 1+}": {"a" * size for size in range(1, 6)},
    "{surface: b, repeat: 0-2}": {"", "b", "bb"},
    "{sequence: [a, {not: a}]}": {"ab"},
}


class Asked(NamedTuple):
    """A query as a value, so that the definition below needs none of jcky's reading."""

    label: str
    features: tuple
    parts: tuple

    def __str__(self):
        features = "".join(f"[{name}={value}]" for name, value in self.features)
        return f"[{self.label}{features} {' '.join(map(str, self.parts))}]"


class Phrase(NamedTuple):
    """A tree whose span counts words."""

    tree: jcky.Tree
    start: int
    end: int
    children: tuple


def spanned(tree, start=0):
    end, children = start, []
    for child in tree.children:
        if isinstance(child, jcky.Tree):
            children.append(spanned(child, end))
            end = children[-1].end
        else:
            end += 1
    return Phrase(tree, start, end, tuple(children))


def phrases(phrase):
    return [phrase, *(below for child in phrase.children for below in phrases(child))]


def matches(asked, phrase, words):
    """The definition: the parts tile the phrase, and inner brackets are children, in order."""

    def tiles(parts, at, children):
        if not parts:
            return at == phrase.end
        part, rest = parts[0], parts[1:]
        if isinstance(part, Asked):
            return any(
                child.start == at
                and matches(part, child, words)
                and tiles(rest, child.end, children[index + 1 :])
                for index, child in enumerate(children)
            )
        return any(
            (part == GAP or "".join(words[at:end]) in PATTERNS.get(part, {part}))
            and tiles(rest, end, children)
            for end in range(at, phrase.end + 1)
        )

    return (
        asked.label in ("_", phrase.tree.label)
        and set(asked.features) <= set(phrase.tree.features)
        and tiles(asked.parts, phrase.start, phrase.children)
    )


def random_query(phrase, rng, depth=0):
    """The phrase's bracket, with parts left open, made patterns, and now and then made wrong."""
    parts, inner = [], iter(phrase.children)
    for child in phrase.tree.children:
        is_tree = isinstance(child, jcky.Tree)
        below, roll = next(inner) if is_tree else None, rng.random()
        if is_tree and roll < 0.5 and depth < 3:
            parts.append(random_query(below, rng, depth + 1))
        elif roll < 0.75:
            parts.append(GAP)
        else:
            for leaf in child.leaves() if is_tree else [child]:
                fitting = [pattern for pattern, runs in PATTERNS.items() if leaf.word in runs]
                parts.append(rng.choice([leaf.word, rng.choice(fitting)]))
    if rng.random() < 0.4:
        extra = rng.choice([GAP, GAP, GAP, *PATTERNS, Asked("_", (), (GAP,))])
        parts.insert(rng.randint(0, len(parts)), extra)
    label = "_" if rng.random() < 0.3 else phrase.tree.label
    plain = tuple((name, value) for name, value in phrase.tree.features if value in ("x", "y"))
    return Asked(label, plain if rng.random() < 0.6 else (), tuple(parts))


def check_against_every_parse(result, words, asked, seen):
    """Check one query on one sentence, and note in `seen` which hard cases that met."""
    trees = list(result.trees())
    found = [[p for p in phrases(spanned(tree)) if matches(asked, p, words)] for tree in trees]
    weights = [math.exp(tree.score) for tree in trees]
    expected = []
    for hit in found[0]:
        there = [sum(p[1:3] == hit[1:3] for p in each) for each in found]
        expected.append(sum(itertools.compress(weights, there)) / sum(weights))
        seen["in doubt"] += not all(there)
        seen["empty, twice in a parse"] += hit.start == hit.end and max(there) > 1
        seen["twice in a chain"] += hit.start < hit.end and max(there) > 1
        seen["features"] += bool(asked.features)
        seen["inline root"] += hit.tree.label == "I"
    seen["only in other parses"] += not found[0] and any(found)
    hits = find_hits(query_for(str(asked), result.analysis), result.analysis)
    assert result.find(str(asked)) == [hit.tree for hit in found[0]], (words, str(asked))
    assert [hit.tree for hit in hits] == [hit.tree for hit in found[0]]
    assert [hit.probability for hit in hits] == pytest.approx(expected, rel=1e-9), str(asked)


def check_seed(seed):
    rng, seen = random.Random(seed), Counter()
    grammar = random_grammar(seed, inline=seed % 4 > 0, empty=seed % 5 > 0)
    parser = parser_for(grammar, start=["S", "I"] if seed % 3 == 0 else None)
    for words in (rng.choices("ab", k=rng.randint(0, 5)) for _ in range(14)):
        result = parser.parse(words)
        if not 0 < result.count <= 80:
            continue
        trees = list(result.trees())
        for source in (trees[0], trees[0], trees[0], rng.choice(trees)):
            asked = random_query(rng.choice(phrases(spanned(source))), rng)
            check_against_every_parse(result, words, asked, seen)
    return seen


def test_hits_and_probabilities_are_those_of_trying_every_parse():
    seen = sum(map(check_seed, SEEDS), Counter())
    assert len(seen) == 6 and min(seen.values()) >= 10, seen


def test_so_they_are_without_the_kernel():
    with in_python():
        assert sum(map(check_seed, SEEDS[:8]), Counter())["in doubt"] > 10


@pytest.fixture(scope="module")
def japanese():
    return jcky.Parser(ROOT / "tests/stored/japanese-2/japanese.yaml")


def hits_of(result, query):
    return [(row["match"], row["probability"]) for row in result.rows("hits", query=query)]


def texts(result, query):
    return [tree.text for tree in result.find(query)]


@pytest.mark.parametrize("narrowed", [False, True])
@pytest.mark.parametrize(
    "query", ["NP", "PP[case=oblique]", "[VP [PP ... に] ...]", "[_ ... {pos: 助詞}]"]
)
def test_so_they_are_with_a_model_and_words_of_several_tokens(japanese, query, narrowed):
    result = japanese.parse("田中さんは昨日、飛行機で東京と大阪の友達に会いに行った。")
    result = narrow(result, forbid="[NP 東京と大阪]") if narrowed else result
    trees = list(result.trees())
    assert len(trees) > 5

    def fits(tree):
        first, last = tree.children[0], tree.leaves()[-1]
        return {
            "NP": tree.label == "NP",
            "PP": tree.label == "PP" and ("case", "oblique") in tree.features,
            "[V": (tree.label, getattr(first, "label", "")) == ("VP", "PP")
            and first.text[-1] == "に",
            "[_": last.tokens[-1].pos.startswith("助詞"),
        }[query[:2]]

    spans = [{(p.start, p.end) for p in tree.subtrees() if fits(p)} for tree in trees]
    expected = []
    for hit in filter(fits, trees[0].subtrees()):
        having = itertools.compress(trees, [(hit.start, hit.end) in each for each in spans])
        expected.append((hit.text, pytest.approx(sum(map(result.probability, having)))))
    assert expected and hits_of(result, query) == expected


@pytest.mark.parametrize(
    ("text", "query", "found"),
    [
        ("昨日来た人に会った。", "[NP [RelCl ...] [NP 人]]", ["昨日来た人"]),
        ("これは面白い話だ。", "[NP [RelCl ...] [NP 話]]", []),
        ("お茶を飲んだ。", "[VP [V {lemma: 飲む}] ...]", ["飲んだ"]),
        ("お茶を飲んだ。", "[VP[V{lemma: [食べる, 飲む]}]...]", ["飲んだ"]),
        ("お茶を飲んだ。", "PP[case=object]", ["お茶を"]),
        ("お茶を飲んだ。", "_[case=object]", ["お茶を"]),
        ("お茶を飲んだ。", "[PP ...を]", ["お茶を"]),
        ("推理小説を読む。", "[N {lemma: 小説}]", []),
        ("推理小説を読む。", "[N ... {lemma: 小説}]", ["推理小説"]),
        ("推理小説を読む。", "[N {pos: 名詞, repeat: 2}]", ["推理小説"]),
        ("恋人が来た。", "[N ... 人]", []),
        ("料理が出来た。", "[V {lemma: できる}]", ["出来"]),
        ("食べたいが食べない。", "[V {lemma: 食べる, next: {lemma: たい}}]", ["食べ"]),
        ("猫と犬がいる。", "[N {pos: 名詞, except: [猫]}]", ["犬"]),
        ("猫と猫がいる。", "2:[N 猫]", ["猫"]),
        ("ＡＢＣが来た。", "[N abc]", ["ＡＢＣ"]),
        ("<b>猫</b>が漢字《かんじ》を読む。", "[PP 漢字を]", ["漢字《かんじ》を"]),
        ("をを", "P", []),
    ],
)
def test_queries_on_japanese(japanese, text, query, found):
    assert texts(japanese.parse(text), query) == found


def test_skipped_punctuation_may_be_written_but_fits_no_pattern():
    result = jcky.Parser("japanese-basic").parse("東京まで、飛行機で旅行する。")
    assert (
        texts(result, "[S ... まで、飛行機 ...]") == texts(result, "[S ... まで飛行機 ...]") != []
    )
    assert texts(result, "[PP {pos: 補助記号} 飛行機で]") == []


def test_the_named_patterns_of_the_grammar_work():
    grammar = "patterns: {ab: [a, b], one: a}\nrules: {S: X X}\nlexicon: {X: [a, a b]}"
    result = parser_for(grammar).parse("a b a")
    assert (texts(result, "[X {is: ab}]"), texts(result, "[X {is: one}]")) == (["a b"], ["a"])


def test_case_frames_work(japanese):
    result = japanese.parse("本を読む人が死んだ。")
    assert texts(result, "[V {takes: を}]") == ["読む"]


def test_a_backslash_makes_a_wildcard_plain():
    result = parser_for("S -> _ X X\n_ -> 'a'\nX -> '...' | '{'").parse(["a", "...", "{"])
    assert (texts(result, r"[X \...]"), texts(result, r"[X \{]")) == (["..."], ["{"])
    assert (texts(result, r"\_"), len(result.find("_"))) == (["a"], 4)


def test_narrowing_takes_wildcards_for_the_words_that_they_are():
    parser = parser_for("S -> X\nX -> '...' | '{a}' | 'a'")
    counts = [narrow(parser.parse([w]), require=f"[X {w}]").count for w in ("...", "{a}")]
    assert counts == [1, 1]
    assert narrow(parser.parse(["a"]), require="[X ...]").count == 0


def test_a_huge_forest_has_exact_shares():
    def catalan(n):
        return math.comb(2 * n, n) // (n + 1)

    ((_, share), *_) = hits_of(cats(40), "[S 猫の猫の猫]")
    assert share == pytest.approx(catalan(2) * catalan(37) / catalan(39))


def test_a_long_flat_phrase_does_not_multiply_the_work():
    result = parser_for("inline: L\nrules: {S: L, L: [X, L X], X: [a, a a]}").parse("a " * 60)
    ((_, share),) = hits_of(result, "[S ... [X a a] ... [X a a] ...]")
    assert share == pytest.approx(1 - 60 / result.count, abs=1e-12)  # 60 have one pair or none


def test_depth_is_no_limit():
    chain = "\n".join(f"A{at} -> A{at + 1}" for at in range(1200))
    result = parser_for(f"S -> A0 | 'a' [0.25]\n{chain}\nA1200 -> 'a'").parse("a")
    query = "".join(f"[A{at} " for at in range(1201)) + "a" + "]" * 1201
    assert hits_of(result, query) == [("a", pytest.approx(0.8))]


def test_parses_that_weigh_nothing_give_a_hit_no_probability():
    assert hits_of(parser_for("S -> 'a' [0]").parse("a"), "S") == [("a", 0)]
    assert hits_of(parser_for("S -> A [0] | 'a' [0]\nA -> 'a'").parse("a"), "S") == [("a", 0)]


def test_a_pickled_result_can_be_searched(japanese):
    result = pickle.loads(pickle.dumps(japanese.parse("料理が出来た。")))
    assert texts(result, "[V {lemma: できる}]") == ["出来"]


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("[NP [Relcl ...] ...]", "no category 'Relcl'. Did you mean 'RelCl'. Trees have: A, .* VP"),
        ("PP[kase=object]", "No PP has the feature 'kase'.* The features are: case, "),
        ("PP[case=obj]", "No PP has case=obj. .* The values are: .*case=object, "),
        ("PP[-topic]", r"No PP has -topic. The values are: \+topic"),
        ("_[x=y]", "No category has the feature 'x'"),
        ("RelCl[x=y]", "Leave the features out"),
        ("Predicate", "Predicate is inline"),
        ("[NP [RelCl] 人]", r"write \[RelCl \.\.\.\]"),
        ("人", r"write \[_ 人\]"),
        ("{lemma: 人}", r"Write \[_ {lemma: 人}\]"),
        ("[N {lema: 人}]", "Did you mean 'lemma'.* The fields are: pos, "),
        ("[N {pos: 名刺}]", "not a part of speech"),
        ("[N {is: nothing}]", "No pattern is named 'nothing'"),
        ("[N {word: 人}]", "no braces"),
        ("[N {regex: '('}]", "not a regular expression"),
        ("[N {lemma: 人]", "'{' at character 4 is never closed"),
        ("", "is empty"),
    ],
)
def test_a_query_that_cannot_match_is_an_error_even_with_no_parse(japanese, query, message):
    with pytest.raises(jcky.InputError, match=message):
        japanese.parse("をを").find(query)
