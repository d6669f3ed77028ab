import json
import pickle

import pytest

import jcky
from jcky import GrammarWarning, SegmenterError
from jcky.grammar.writing import yaml_lines
from tests.support import run

GRAMMAR = """
like:
  バズる: 走る
  タピる: {word: きる, type: 上一段}
  エモい: 高い
  朝活: 勉強
  推し: 友達
  竈門: 田中
lexicon:
  S: [[{lemma: バズる}, {pos: 助動詞}]]
"""


@pytest.fixture(scope="module")
def parser():
    return jcky.Parser(jcky.read_grammar(GRAMMAR))


def tags(tokens):
    return [(token.pos, token.conj_type, token.conj_form) for token in tokens]


@pytest.mark.parametrize(
    ("new", "model", "frames"),
    [
        ("バズ", "走", "{}った {}らない {}ります {}れば {}ろう {}れる 彼が{}る時"),
        ("タピ", "着", "服を{}た 服を{}ない 服を{}れば"),
        ("エモ", "高", "{}かった {}くない {}ければ {}い曲"),
        ("朝活", "勉強", "{}を始めた {}して寝た"),
        ("竈門", "田中", "{}さんが来た"),
    ],
)
def test_every_form_is_tagged_as_the_models_is(parser, new, model, frames):
    for frame in frames.split():
        assert tags(parser.tokenize(frame.format(new))) == tags(
            parser.tokenize(frame.format(model))
        )


@pytest.mark.parametrize(
    "text", ["バズーカを撃つ", "毎朝活動する", "彼を推している", "エモーション"]
)
def test_other_words_keep_their_analysis(parser, text):
    assert parser.tokenize(text) == jcky.Parser("japanese-basic").tokenize(text)


def test_patterns_see_the_new_word_after_pickling(parser):
    copy = pickle.loads(pickle.dumps(parser))
    assert copy.parse("バズった").count == 1
    first = copy.tokenize("バズった")[0]
    assert (first.lemma, first.base, first.reading) == ("バズる", "バズる", "バズッ")


def like(line, **options):
    return jcky.Parser(jcky.read_grammar(f"like:\n  {line}\nlexicon: {{S: x}}"), **options)


@pytest.mark.parametrize("model", ["いる", "かえる", "林", "走った", "人工知能"])
def test_each_reading_that_an_error_lists_can_be_chosen(model):
    with pytest.raises(SegmenterError, match=r"<grammar>:2: .* Choose one") as error:
        like(f"ポヨる: {model}")
    for line in str(error.value).splitlines()[1:]:
        (token,) = like(line.strip()).tokenize("ポヨる")
        assert f"pos: {token.pos}" in line


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("バズる: 書く", "the ending く"),
        ("朝活する: {word: する, type: サ行変格}", "no stem"),
        ("バズる: xyzzy", "not a word of the dictionary"),
        ("バズる: {word: 走る, pos: 名詞}", "No reading of 走る"),
        ("朝活する: する", "no stem"),
        ("ポチくる: 来る", "no stem"),
        ("メロい: いい", "いい is irregular"),
        ("走る: バズる", "it comes first: `バズる: 走る`"),
        ("New York: 東京", "has a space"),
    ],
)
def test_errors(line, message):
    with pytest.raises(SegmenterError, match=message):
        like(line)


def test_ipadic_learns_too_and_others_say_that_they_cannot():
    with pytest.warns(GrammarWarning, match="'chars' has not learnt バズる"):
        like("バズる: 走る", segmenter="chars")
    pytest.importorskip("ipadic")
    tokens = like("バズる: 走る", segmenter="ipadic").tokenize("バズった")
    assert [token.base for token in tokens] == ["バズる", "た"]


def test_the_commands_use_the_new_words(tmp_path):
    (path := tmp_path / "new.yaml").write_text(GRAMMAR, encoding="utf-8")
    tokens = json.loads(run("tokenize", "-g", path, "-f", "json", "バズった").stdout)["tokens"]
    assert [token["surface"] for token in tokens] == ["バズっ", "た"]
    compared = run("compare", "-g", path, "-s", "unidic", "-s", "script", "バズった")
    assert "バズっ" in compared.stdout
    assert "'script' has not learnt" in compared.stderr


@pytest.mark.parametrize(
    ("line", "text", "pos"),
    [
        ("推し事する: 勉強する", "推し事した", "名詞-普通名詞-サ変可能"),
        ("ふわとろだ: 静かだ", "ふわとろな卵", "形状詞-一般"),
        ("ふわとろな: 静かな", "ふわとろだ", "形状詞-一般"),
    ],
)
@pytest.mark.filterwarnings("error")
def test_both_words_may_be_cited_with_suru_or_the_copula(line, text, pos):
    first = like(line).tokenize(text)[0]
    assert (first.surface, first.pos) == (line.partition(":")[0].rstrip("するだな"), pos)


def test_a_new_word_joins_the_lists_that_have_its_model():
    text = "rules: {S: N が 寝る}\nlexicon: {N: [猫, 犬]}\nlike: {ぬこ: 猫}"
    grammar = jcky.read_grammar(text)
    assert str(jcky.Parser(grammar).parse("ぬこが寝る").best()) == "[S [N ぬこ] が 寝る]"
    assert jcky.read_grammar("\n".join(yaml_lines(grammar))).rules == grammar.rules
