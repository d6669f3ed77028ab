import itertools
import warnings
from collections import Counter
from itertools import islice

import pytest

import jcky
from jcky.workbench import all_sentences, check_grammar, random_sentences
from tests.support import parser_for
from tests.workbench.grammars import AGREEMENT, random_parser


def drawn(parser, number, **options):
    return [s.text for s in islice(random_sentences(parser, seed=1, **options), number)]


def listed(parser, number=None, **options):
    return [s.text for s in islice(all_sentences(parser, **options), number)]


@pytest.mark.parametrize("seed", range(30))
def test_generated_words_parse_as_their_derivation(seed):
    parser = random_parser(seed)
    for sentence in islice(random_sentences(parser, seed=seed, max_length=4), 10):
        result = parser.parse(sentence.text)
        assert len(sentence.words) <= 4 and result.parsed
        assert result.count > 300 or sentence.tree in list(result.trees())


@pytest.mark.parametrize("seed", range(30))
def test_listing_is_the_language_shortest_first(seed):
    parser = random_parser(seed)
    strings = (" ".join(w) for size in range(1, 7) for w in itertools.product("ab", repeat=size))
    sentences = listed(parser, max_length=6)
    assert sorted(sentences) == sorted(text for text in strings if parser.parse(text).parsed)
    assert sentences == sorted(sentences, key=len)


def test_left_recursion_lists_without_spaces():
    assert listed(parser_for("S -> S 'よ' | '猫'"), 3) == ["猫", "猫よ", "猫よよ"]


def test_listing_does_not_walk_every_derivation():
    assert len(listed(parser_for("S -> S S | 'a'"), max_length=40)) == 40


def test_weights_are_followed():
    parser = parser_for("S -> 'a' [0.7] | 'b' A [0.3] | 'c' [0]\nA -> 'a' [2] | ε [1]")
    counts = Counter(drawn(parser, 2000))
    shares = {text: count / 2000 for text, count in counts.items()}
    assert shares == pytest.approx({"a": 0.7, "b a": 0.2, "b": 0.1}, abs=0.03)


def test_rule_keeps_its_share_however_particular_its_features():
    parser = parser_for("S -> 'a' | A[f=x]\nA[f=x] -> 'b'\nA[f=y] -> 'c' | 'd' | 'e' | 'f'")
    assert Counter(drawn(parser, 1000))["b"] == pytest.approx(500, abs=60)


def test_explosive_weights_end():
    texts = drawn(parser_for("S -> S S S [100] | 'a' [0.001]"), 5, max_length=9)
    assert len(texts) == 5 and all(len(text.split()) <= 9 for text in texts)


def test_features_agree():
    texts = listed(parser_for(AGREEMENT), max_length=3)
    assert "the dogs bark" in texts and not {"a dogs bark", "the dog bark"} & set(texts)


def test_spaces_stand_only_where_the_segmenter_needs_them():
    assert listed(parser_for("S -> 'a' 'b' '?'")) == ["a b?"]
    assert listed(parser_for("S -> 'a' 'b'", segmenter="chars")) == ["ab"]
    assert listed(parser_for("S -> '猫' 'が'", segmenter="whitespace")) == ["猫 が"]
    assert listed(parser_for("S -> 'big' 'cat' 'が'")) == ["big catが"]


@pytest.mark.filterwarnings("ignore:.*The example 走る does not match")
def test_example_that_the_analyser_tags_otherwise_is_drawn_again():
    parser = parser_for("rules: {S: N が}\nlexicon: {N: {pos: 名詞, examples: [猫, 走る]}}")
    assert set(drawn(parser, 20)) == set(listed(parser)) == {"猫が"}


@pytest.mark.parametrize("take", [drawn, listed])
@pytest.mark.filterwarnings("ignore:.*The example 走る does not match")
def test_drawing_again_has_an_end(take):
    parser = parser_for("rules: {S: N が}\nlexicon: {N: {pos: 名詞, examples: [走る]}}")
    with pytest.raises(jcky.GrammarError, match="the last was 走るが"):
        take(parser, 1)


def test_patterns_need_examples():
    lexicon = "\nlexicon: {N: {pos: 名詞}}"
    with pytest.raises(jcky.GrammarError, match=r"N has only token patterns.*examples"):
        random_sentences(parser_for("rules: {S: N が}" + lexicon))
    with pytest.warns(jcky.GrammarWarning, match="N has only token patterns"):
        assert listed(parser_for("rules: {S: [N が, はい]}" + lexicon)) == ["はい"]


def test_a_category_that_cannot_be_reached_needs_no_examples():
    parser = parser_for(
        "rules: {S: [N が, Reply], Reply: はい}\nlexicon: {N: {pos: 名詞}}", start="Reply"
    )
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert listed(parser) == ["はい"]


def test_an_example_that_its_pattern_never_matches_is_named():
    parser = parser_for(
        "rules: {S: V ない}\nlexicon: {V: {form: 未然形, examples: [書く, 書か, 見]}}"
    )
    assert [finding.subject for finding in check_grammar(parser.grammar)] == ["書く"]
    with pytest.warns(jcky.GrammarWarning, match="The example 書く does not match"):
        assert listed(parser) == ["書かない", "見ない"]


def test_too_short_a_limit_is_named():
    with pytest.raises(jcky.GrammarError, match="Raise --max-length"):
        all_sentences(parser_for("S -> 'a' 'b' 'c'"), max_length=2)


@pytest.mark.filterwarnings("ignore::jcky.GrammarWarning")
@pytest.mark.parametrize("name", ["japanese-basic", "japanese", "english-flights", "baaba"])
def test_sentences_of_bundled_grammars_parse(name):
    parser = jcky.Parser(name)
    texts = drawn(parser, 40)
    assert [text for text in texts if not parser.parse(text).parsed] == []
    assert name == "english-flights" or " " not in "".join(texts)


def test_a_variant_without_example_words_gets_a_warning():
    parser = parser_for("rules:\n  S: V\nlexicon:\n  V[tr=no]: 寝る\n  V[tr=yes]: {lemma: 食べる}")
    with pytest.warns(jcky.GrammarWarning, match=r"5: V\[tr=yes\] has only token patterns"):
        assert [each.text for each in all_sentences(parser)] == ["寝る"]
