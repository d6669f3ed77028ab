import pytest

from jcky import InputError, Leaf, Tree
from jcky.cky.brackets.reading import read_bracket


def test_labels_features_words_and_offset():
    bracket = read_bracket(" 3:[NP[num=sg,+def] the  [N Los Angeles][Gen]] ")
    word, noun, empty = bracket.children
    assert (bracket.label, bracket.offset, word) == ("NP", 3, "the")
    assert bracket.features == (("def", "+"), ("num", "sg"))
    assert (noun.children, noun.offset, empty.children) == (("Los", "Angeles"), None, ())


def test_child_that_touches_its_label_is_no_feature_list():
    assert read_bracket("[S[NP x]]").children[0].label == "NP"


@pytest.mark.parametrize("word", ["[", "]", "\\", "\\n", "a[b]", "\x1b", "\u202e", "x=1"])
def test_printed_words_read_back(word):
    assert read_bracket(str(Tree("S", (Leaf(word, 0, 1),), 0, 1))).children == (word,)


def test_depth_is_no_limit():
    nodes = list(read_bracket("[A " * 1500 + "x" + "]" * 1500).walk())
    assert len(nodes) == 3001


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("PP 東京へ", "'PP' at character 1 stands before any"),
        ("[S [NP x]", "character 1 is never closed"),
        ("[S x]]", "character 6 follows the closing"),
        ("[S x] [S y]", "follows the closing"),
        ("[[S x]]", "has no label"),
        ("[S[a=1,a=2] x]", "stands twice"),
    ],
)
def test_mistakes_are_named(text, message):
    with pytest.raises(InputError, match=message):
        read_bracket(text)
