import pytest

import jcky
from tests.support import brackets, parser_for


def matched(entry, sentence):
    """The stretches of the sentence that the entry matches."""
    result = parser_for(f"segmenter: unidic\nlexicon:\n  W: [{entry}]").parse(sentence)
    return [sentence[cell.start : cell.end] for cell in result.chart]


@pytest.mark.parametrize(
    ("entry", "sentence", "words"),
    [
        ("{pos: 名詞}", "私は東京で猫を見た", ["東京", "猫"]),
        ("{pos: 名詞-固有名詞}", "私は東京で猫を見た", ["東京"]),
        ("{pos: [代名詞, 動詞]}", "私は東京で猫を見た", ["私", "見"]),
        ("{type: 五段}", "書いて食べた", ["書い"]),
        ("{form: 連用形, pos: 動詞}", "書いて食べる", ["書い"]),
        ("{surface: [書い, 食べ]}", "書いて食べる", ["書い"]),
        ("{lemma: する}", "勉強した", ["し"]),
        ("{lemma: [東京, ペン, こと]}", "東京のペンのこと", ["東京", "ペン", "こと"]),
        ("{lemma: 私-代名詞}", "私が", ["私"]),
        ("{lemma: できる}", "できた、出来た", ["でき", "出来"]),
        ("{lemma: 出来る}", "できた、出来た", ["でき", "出来"]),
        ("{base: できる}", "できた、出来た", ["でき"]),
        ("{reading: ねこ}", "猫とネコと犬", ["猫", "ネコ"]),
        ("{regex: '[0-9]+'}", "12個と３４個とa1b", ["12", "３４", "1"]),
        ("{regex: '[０-９]+'}", "12個と３４個", ["３４"]),
        ("{regex: 東}", "東京", []),
        ("{unknown: yes}", "猫とxyzq", ["xyzq"]),
        ("{pos: 名詞, unknown: no}", "猫とxyzq", ["猫"]),
        ("{pos: 名詞, not: 猫}", "猫と犬", ["犬"]),
        ("{pos: 名詞, not: [犬, {pos: 名詞-固有名詞}]}", "東京の猫と犬", ["猫"]),
        ("{pos: 助詞, not: {pos: 助詞-格助詞, not: を}}", "猫が水を私は", ["を", "は"]),
        ("{pos: 名詞, repeat: 2}", "東京大学病院", ["東京大学", "大学病院"]),
        ("{pos: 名詞, repeat: 2+}", "東京大学病院", ["東京大学", "東京大学病院", "大学病院"]),
        ("[{pos: 接頭辞, repeat: 0-1}, {pos: 名詞}]", "お金", ["お金", "金"]),
        ("{sequence: [{pos: 動詞}, て]}", "書いて食べた", ["書いて"]),
        ("{pos: 名詞, next: と}", "猫と犬", ["猫"]),
        ("{pos: 名詞, previous: {pos: 助詞}}", "猫と犬", ["犬"]),
        ("{pos: 名詞, next: {not: {pos: 名詞}}}", "東京大学", ["大学"]),
        ("{pos: 名詞, previous: {not: {pos: 名詞}}}", "東京大学", ["東京"]),
        ("{pos: 名詞, next: 、}", "猫、犬", ["猫"]),
        ("{pos: 代名詞, examples: [猫]}", "私の猫", ["私"]),
    ],
)
def test_what_a_pattern_matches(entry, sentence, words):
    assert matched(entry, sentence) == words


def test_an_inflected_verb_is_one_leaf_or_five():
    one = "lexicon:\n  S: [[{pos: 動詞}, {pos: 助動詞, repeat: 0+}]]"
    five = "inline: [V, A]\nrules:\n  S: V A A A A\nlexicon:\n  V: {pos: 動詞}\n  A: {pos: 助動詞}"
    assert brackets(one, "食べさせられなかった") == ["[S 食べさせられなかった]"]
    assert brackets(five, "食べさせられなかった") == ["[S 食べ させ られ なかっ た]"]


def test_a_word_matched_in_several_ways_gives_one_tree_with_the_best_weight():
    entries = "猫 [0.1], {pos: 名詞, weight: 0.5}, {lemma: 猫, weight: 0.2}"
    result = parser_for(f"lexicon:\n  S: [{entries}]").parse("猫")
    assert (result.count, result.weight) == (1, pytest.approx(0.5))


def test_steps_that_can_share_out_the_tokens_in_two_ways_give_one_tree():
    grammar = "lexicon:\n  S: [[{pos: 名詞, repeat: 0+}, {pos: 名詞, repeat: 1+}]]"
    assert brackets(grammar, "東京大学病院") == ["[S 東京大学病院]"]


def test_a_segmenter_without_tags_gets_a_warning():
    with pytest.warns(jcky.GrammarWarning, match="gives no tags"):
        jcky.Parser(jcky.read_grammar("lexicon:\n  S: {pos: 名詞}"), segmenter="whitespace")


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{poss: 名詞}", "Did you mean 'pos'?"),
        ("{conj_form: 連用形}", "Did you mean 'form'?"),
        ("{pos:名詞}", "Put a space after each colon"),
        ("{pos: 名詞, 動詞}", "several values in brackets"),
        ("{pos: 名詞|動詞}", "Put several in brackets: [名詞, 動詞]"),
        ("{pos: 名刺}", "Did you mean '名詞'?"),
        ("{pos: Noun}", "Did you mean '名詞'?"),
        ("{pos: 名詞-*}", "Did you mean '名詞'?"),
        ("{pos: 固有名詞}", "Did you mean '名詞-固有名詞'?"),
        ("{pos: 連用形}", "Did you mean `form: 連用形`?"),
        ("{pos: xyz}", "Tags start with: 代名詞"),
        ("{form: 連用}", "Did you mean '連用形'?"),
        ("{type: 五段活用}", "Did you mean '五段'?"),
        ("{pos: []}", "empty list"),
        ("{reading: neko}", "not in kana"),
        ("{regex: '(a'}", "not a regular expression"),
        ("{regex: [0-9]}", "YAML reads [0-9] as a list"),
        ("{unknown: maybe}", "Write yes or no"),
        ("{}", "has no field"),
        ("{pos: 名詞, repeat: 3-1}", "Write 0-1, 0+, 1+, 2"),
        ("{pos: 名詞, repeat: 0+}", "asks for no token"),
        ("{pos: 名詞, next: [が, を]}", "{surface: [が, を]}"),
        ("{word: 猫, pos: 名詞}", "The fields are: word, weight"),
        ("{pos: 名詞, not: 名詞-数詞}", "Write {pos: 名詞-数詞}"),
        ("{pos: 動詞, next: 助動詞}", "Write {pos: 助動詞}"),
        ("[動詞, ます]", "Write {pos: 動詞}"),
        ("{pos: 名詞, not: 猫 | 犬}", "in brackets: [猫, 犬]"),
        ("{lemma: 寝る|走る}", "in brackets: [寝る, 走る]"),
        ("[{pos: 動詞}, ます?]", "{surface: ます, repeat: 0-1}"),
        ("{pos: 形容動詞}", "'形状詞'"),
        ("{type: 一段}", "[上一段, 下一段]"),
        ("{form: noun}", "Tags start with"),
    ],
)
def test_a_pattern_that_could_match_nothing_is_an_error(entry, message):
    with pytest.raises(jcky.GrammarError) as caught:
        jcky.read_grammar(f"lexicon:\n  S:\n    - 猫\n    - {entry}")
    assert caught.value.location.line == 4
    assert message in caught.value.message


def test_a_tag_is_matched_by_whole_levels():
    grammar = "rules:\n  S: V Past\nlexicon:\n  V: {pos: 動詞}\n  Past: {type: 助動詞-タ}\n"
    assert [parser_for(grammar).parse(text).count for text in ("食べた", "食べたい")] == [1, 0]
