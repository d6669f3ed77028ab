"""The spaCy pipeline. spaCy is slow to import, so all of its tests are here."""

import json
import pickle
import shutil
import subprocess
import sys
from importlib.metadata import entry_points

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import jcky
from jcky.text.locating import locate_sentences
from tests.support import ROOT

spacy = pytest.importorskip("spacy", reason="needs the extra spacy")

STORED = ROOT / "tests" / "stored"
NEWS = (
    "政府は19日、物価高に対応するための総合経済対策を閣議決定し、"
    "低所得世帯に1世帯あたり3万円を給付する方針を明らかにした。"
)
SIMPLE, REJECTED = "隣の猫が魚を食べた。", "本を書かます。"
TEXT = f"\n {SIMPLE}{NEWS}\n\n{REJECTED} 犬も寝た。\n"
TIGHT = jcky.Limits(characters=40, tokens=12)


@pytest.fixture(scope="module")
def parser():
    return jcky.Parser()


@pytest.fixture(scope="module")
def nlp():
    return jcky.spacy_pipeline()


@pytest.fixture(scope="module")
def doc(nlp):
    return nlp(TEXT)


@pytest.fixture(scope="module")
def pipelines(nlp):
    """The usual pipeline, one with low limits, and those with other kinds of segmenter."""
    return [
        nlp,
        jcky.spacy_pipeline(limits=TIGHT),
        jcky.spacy_pipeline("english-flights"),
        jcky.spacy_pipeline(jcky.read_grammar("S -> S S | 'f' | 'i' | '猫'"), segmenter="chars"),
        jcky.spacy_pipeline("japanese-basic", segmenter="unidic+chars"),
    ]


def everything(doc):
    """Return all that the pipeline sets, as values that can be compared."""
    return (
        doc.to_json(),
        [token.norm_ for token in doc],
        [chunk.text for chunk in doc.noun_chunks],
        [(s._.tree, s._.partial, s._.predicates, s._.reason) for s in doc.sents],
    )


def test_tokens_have_the_attributes_that_ginza_sets(nlp):
    doc = nlp("猫がりんごを食べた。")
    assert [(t.text, t.lemma_, t.pos_, t.tag_, t.dep_, t.head.i) for t in doc] == [
        ("猫", "猫", "NOUN", "名詞-普通名詞-一般", "nsubj", 4),
        ("が", "が", "ADP", "助詞-格助詞", "case", 0),
        ("りんご", "りんご", "NOUN", "名詞-普通名詞-一般", "obj", 4),
        ("を", "を", "ADP", "助詞-格助詞", "case", 2),
        ("食べ", "食べる", "VERB", "動詞-一般", "ROOT", 4),
        ("た", "た", "AUX", "助動詞", "aux", 4),
        ("。", "。", "PUNCT", "補助記号-句点", "punct", 4),
    ]
    assert doc[4].morph.to_dict() == {"Inflection": "下一段-バ行;連用形-一般", "Reading": "タベ"}
    assert (str(doc[0].morph), doc[2].norm_) == ("Reading=ネコ", "林檎")
    assert (doc.lang_, doc[1].is_stop) == ("ja", True)


def test_each_sentence_has_what_the_parser_gives(doc, parser):
    sentences = list(doc.sents)
    assert [each.text.strip() for each in sentences] == jcky.split_sentences(TEXT)
    for sentence in sentences:
        result = parser.parse(sentence.text)
        assert [(t.text, t.head.text, t.dep_.lower()) for t in sentence if not t.is_space] == [
            (each.token.surface, (each.head or each.token).surface, each.relation)
            for each in result.dependencies(partial=True)
        ]
        assert sentence._.tree == result.best()
        assert sentence._.partial == result.partial()
        assert sentence._.predicates == result.predicates(partial=True)
        assert sentence._.reason == result.reason
        assert [each.text for each in doc.spans["bunsetsu"] if each.sent == sentence] == [
            each.text for each in result.bunsetsu(partial=True)
        ]
    assert [bool(each._.tree) for each in sentences] == [True, True, False, True]


def test_offsets_in_extensions_count_from_the_start_of_the_sentence(doc):
    first = next(doc.sents)
    (predicate,) = first._.predicates
    assert [first.char_span(a.start, a.end).text for a in predicate.arguments] == ["猫", "魚"]
    assert [each.text for each in first._.tree.subtrees("NP")] == ["隣の猫", "隣", "猫", "魚"]


def test_a_span_that_is_no_sentence_has_no_parse(doc):
    span = doc[1:3]
    assert (span._.tree, span._.partial, span._.predicates, span._.reason) == (None, (), (), None)


def test_extensions_follow_their_sentence_when_docs_are_joined_or_tokens_merged(nlp):
    parts = [nlp("犬も寝た。"), nlp(SIMPLE)]
    trees = [part[:]._.tree for part in parts]
    joined = spacy.tokens.Doc.from_docs(parts)
    with joined.retokenize() as retokenizer:
        retokenizer.merge(joined[2:4])
    assert [sentence._.tree for sentence in joined.sents] == trees
    assert None not in trees


def test_a_tree_keeps_its_features_and_its_meaning():
    grammar = jcky.read_grammar(
        "S[SEM=<?v(?n)>] -> N[SEM=?n] V[SEM=?v]\n"
        "N[SEM=<tom>, AGR=[NUM=sg]] -> 'Tom'\nV[SEM=<\\x.run(x)>] -> 'runs'"
    )
    tree = jcky.spacy_pipeline(grammar)("Tom runs")[:]._.tree
    expected = jcky.Parser(grammar).parse("Tom runs").best()
    assert tree == expected
    assert tree.features == (("SEM", "run(tom)"),)


@pytest.mark.parametrize(
    ("text", "chunks"),
    [
        (SIMPLE, ["隣", "猫", "魚"]),
        ("この総合経済対策を政府が決めた。", ["この総合経済対策", "政府"]),
        ("とても静かな部屋に赤い花がある。", ["とても静かな部屋", "赤い花"]),
        ("背が高い人だ。", ["背", "人"]),
        ("彼が買った本は3万円だ。", ["彼", "本", "3万円"]),
    ],
)
def test_noun_chunks_are_whole_compounds_without_clauses(nlp, text, chunks):
    assert [chunk.text for chunk in nlp(text).noun_chunks] == chunks
    assert [chunk.text for chunk in list(nlp(f"犬も寝た。{text}").sents)[1].noun_chunks] == chunks


def test_bunsetsu_outlast_merging_and_copying(nlp):
    doc = nlp("\n国家公務員の田中さんが本を読んだ。 犬が骨を食べた。")
    before = [span.text for span in doc.spans["bunsetsu"]]
    assert before[:2] == ["国家公務員の", "田中さんが"]
    spacy.pipeline.merge_noun_chunks(doc)
    assert doc[1].text == "国家公務員"
    assert [span.text for each in doc.sents for span in each._.bunsetsu] == before
    copy = list(doc.sents)[1].as_doc(copy_user_data=True)
    assert [span.text for span in copy[:]._.bunsetsu] == ["犬が", "骨を", "食べた。"]


@pytest.mark.parametrize("control", "\0\x01\x08\x7f")
def test_a_control_character_does_not_break_the_parse(nlp, control):
    doc = nlp(f"猫が{control}寝た。")
    assert (doc[2].text, str(doc[:]._.tree)) == (control, str(nlp("猫が寝た。")[:]._.tree))


def test_a_word_may_run_across_a_wrapped_line(nlp):
    doc = nlp("彼は「魚を食\r\n  べた」と言った。")
    (sentence,) = doc.sents
    assert (doc[5].text, doc[5].lemma_) == ("食\r\n  べ", "食べる")
    assert str(sentence._.tree) == str(nlp("彼は「魚を食べた」と言った。")[:]._.tree)


def test_white_space_is_kept_as_spacy_keeps_it(nlp):
    doc = nlp("猫が 寝た。 \n\u3000犬も\0寝た。")
    assert [t.text for t in doc if t.whitespace_] == ["が", "。"]
    assert [(t.text, t.pos_) for t in doc if t.dep_ == "dep"] == [
        ("\n\u3000", "SPACE"),
        ("\0", "X"),
    ]
    assert all(sentence._.tree for sentence in doc.sents)


@pytest.mark.parametrize(
    ("limits", "named"),
    [
        (jcky.Limits(tokens=12), "tokens"),
        (jcky.Limits(characters=40), "characters"),
        (jcky.Limits(seconds=1e-9), "seconds"),
    ],
)
def test_a_sentence_past_a_limit_keeps_its_tokens(parser, limits, named):
    doc = jcky.spacy_pipeline(limits=limits)(NEWS + SIMPLE)
    long, short = doc.sents
    assert [(t.text, t.tag_) for t in long] == [(t.surface, t.pos) for t in parser.tokenize(NEWS)]
    assert {token.head for token in long} == {long.root}
    assert (long._.tree, short.text) == (None, SIMPLE)
    assert named in long._.reason


PIECES = [
    *" \t\n\r\v\f\x1c\x1f\x85\xa0\u2003\u2028\u2029\u3000\u200b\u200d\u2060\ufeff\0\x1b\u3099",
    *'。、！.「」（）"`*|=,_…♪ﬁﬀ㍿㌔ｶﾞ猫がを⼦',
    *["  ", "\r\n", "\n\n", SIMPLE, REJECTED, "食べた", "猫と" * 8, "あ" * 41, "I prefer a flight"],
    *["<b>", "</b>", "<br>", "&amp;", "&nbsp;", "**", "[猫](https://example.com)", "# ", "1. "],
    *[
        "漢字《かんじ》",
        "｜",
        "［＃「猫」に傍点］",
        "\n［＃本文終わり］\n",
        "／＼",
        "\x1b[31m",
        "NOUN",
    ],
    *["😀", "👨‍👩‍👧", "🇯🇵", "1️⃣", "(^_^)", " #旅行"],
]
TEXTS = st.lists(st.sampled_from(PIECES) | st.characters(codec="utf-8"), max_size=14).map("".join)


@given(TEXTS, st.sampled_from([0, 0, 0, 1, 2, 3, 4]))
@example("", 0)
@example(" ", 0)
@example("\0", 0)
@example("ﬀﬁ猫", 3)
def test_the_text_of_a_doc_is_the_input(pipelines, text, which):
    doc = pipelines[which](text)
    sentences = list(doc.sents)
    assert doc.text == "".join(sentence.text_with_ws for sentence in sentences) == text
    assert [t for t in doc if t.dep_ == "ROOT"] == [sentence.root for sentence in sentences]
    told = [sentence for sentence in sentences if sentence._.reason is not None]
    assert len(told) == len(list(locate_sentences(text.replace("\0", " "))))
    assert all(each.text for each in doc.spans["bunsetsu"])
    assert everything(spacy.tokens.Doc(doc.vocab).from_bytes(doc.to_bytes())) == everything(doc)


@pytest.mark.parametrize(
    "text",
    ["猫と" * 200, "猫" + " " * 70_000 + "犬", "猫".ljust(1000) * 201, "猫。" + " " * 1_000_000],
    ids=["tokens", "spaces", "longest line", "spaCy's max_length"],
)
def test_text_past_the_default_limits_is_kept(nlp, text):
    assert nlp(text).text == text


def test_a_lone_surrogate_is_a_clear_error(nlp):
    with pytest.raises(jcky.InputError, match="Character 2 is a byte that is not valid UTF-8"):
        nlp("猫\udc80")


def test_dependency_matcher_finds_subjects_and_objects(nlp):
    matcher = spacy.matcher.DependencyMatcher(nlp.vocab)
    pattern = [{"RIGHT_ID": "verb", "RIGHT_ATTRS": {"LEMMA": "食べる"}}] + [
        {"LEFT_ID": "verb", "REL_OP": ">", "RIGHT_ID": dep, "RIGHT_ATTRS": {"DEP": dep}}
        for dep in ("nsubj", "obj")
    ]
    matcher.add("eating", [pattern])
    doc = nlp(f"犬も寝た。{SIMPLE}")
    assert [[doc[at].text for at in found] for _, found in matcher(doc)] == [["食べ", "猫", "魚"]]


def test_displacy_draws_arcs_and_bunsetsu(doc):
    arcs = spacy.displacy.render(list(doc.sents), style="dep", jupyter=False)
    assert (arcs.count("<svg"), ">nsubj<" in arcs, ">食べ<" in arcs) == (4, True, True)
    options = {"spans_key": "bunsetsu"}
    assert "隣" in spacy.displacy.render(doc, style="span", options=options, jupyter=False)


def test_doc_bin_keeps_everything(nlp, doc):
    docs = [doc, nlp(""), nlp("\0")]
    data = spacy.tokens.DocBin(docs=docs, store_user_data=True).to_bytes()
    other = jcky.spacy_pipeline("baaba")  # its vocabulary has seen none of the words
    read = spacy.tokens.DocBin().from_bytes(data).get_docs(other.vocab)
    assert list(map(everything, read)) == list(map(everything, docs))


def test_two_processes_give_what_one_does(nlp):
    texts = [TEXT, "", SIMPLE, "猫と" * 200, REJECTED]
    docs = nlp.pipe(texts, n_process=2, batch_size=2)
    assert list(map(everything, docs)) == [everything(nlp(text)) for text in texts]


def test_a_pipeline_pickles_for_processes_that_are_spawned(nlp, doc):
    state = spacy.tokens.underscore.Underscore.get_state()
    copy, _ = pickle.loads(pickle.dumps((nlp, state)))
    assert everything(copy(TEXT)) == everything(doc)


def test_spacys_components_can_be_added():
    nlp = jcky.spacy_pipeline()
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "ORG", "pattern": "政府"}])
    assert [(each.text, each.label_) for each in nlp(NEWS).ents] == [("政府", "ORG")]


LOAD = """
import json, sys
sys.modules["sudachipy"] = sys.modules["sudachidict_core"] = None
import spacy
assert "jcky" not in sys.modules
for folder, text in json.load(sys.stdin):
    doc = spacy.load(folder)(text)
    print(json.dumps([doc.to_json(), [[str(s._.tree), s._.tree.score] for s in doc.sents]]))
import jcky
assert jcky.spacy_pipeline()("猫が寝た。")[:]._.tree
"""


def test_saved_pipelines_load_in_a_fresh_process_without_sudachi_or_their_files(
    nlp, tmp_path, write
):
    declared = '"jcky.Tokenizer.v1" = "jcky.render.spacy_adapter:create_tokenizer"'
    assert declared in (ROOT / "pyproject.toml").read_text("utf-8")
    if not entry_points(group="spacy_tokenizers", name="jcky.Tokenizer.v1"):
        pytest.skip("jcky's entry points are not installed; run `pip install -e .` again")
    grammar = write("own/main.yaml", "include: part/words.yaml\nlike: {バズる: 走る}\n")
    write("own/part/words.yaml", f"include: {json.dumps(str(STORED / 'grammar-1.yaml'))}\n")
    model = shutil.copy(STORED / "model-2.model", tmp_path / "own")
    own = jcky.spacy_pipeline(grammar, model=model)
    shutil.rmtree(tmp_path / "own")
    cases = {"bundled": (nlp, SIMPLE + NEWS), "mine": (own, "猫が、隣の犬が買った本を読みます。")}
    expected = []
    for name, (pipeline, text) in cases.items():
        pipeline.to_disk(tmp_path / "first")
        (tmp_path / "first").rename(tmp_path / name)
        doc = pipeline(text)
        trees = [[str(s._.tree), pytest.approx(s._.tree.score)] for s in doc.sents]
        expected.append([doc.to_json(), trees])
    asked = json.dumps([[name, text] for name, (_, text) in cases.items()])
    done = subprocess.run(
        [sys.executable, "-c", LOAD], input=asked, cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert list(map(json.loads, done.stdout.splitlines())) == expected


def test_every_option_survives_bytes_and_a_second_saving(tmp_path, write):
    grammar = jcky.read_grammar("S -> N 'だ'\nN -> 'ぽよぽよ丸' | N 'と' N")
    words = write("words.csv", "ぽよぽよ丸,,,-9000,名詞,固有名詞,一般,*\n")
    nlp = jcky.spacy_pipeline(
        grammar, segmenter="unidic", user_dict=words, start="N", limits=jcky.Limits(tokens=3)
    )
    (tmp_path / "words.csv").unlink()
    type(nlp).from_config(nlp.config).from_bytes(nlp.to_bytes()).to_disk(tmp_path / "saved")
    loaded = spacy.load(tmp_path / "saved")
    doc = loaded("ぽよぽよ丸")
    assert (len(doc), str(doc[:]._.tree)) == (1, "[N ぽよぽよ丸]")
    assert "the limit is 3" in loaded("とぽよぽよ丸" * 2)[:]._.reason


def test_a_config_that_names_the_tokenizer_gives_the_default_pipeline(doc):
    config = {"nlp": {"tokenizer": {"@tokenizers": "jcky.Tokenizer.v1"}}}
    assert everything(spacy.blank("ja", config=config)(TEXT)) == everything(doc)


def test_a_tokenizer_saved_in_format_1_keeps_its_answers():
    nlp = jcky.spacy_pipeline("baaba")
    nlp.tokenizer.from_disk(STORED / "spacy-tokenizer-1")
    tree = nlp("猫が、隣の犬が買った本を読みます。")[:]._.tree
    assert tree.score == pytest.approx(-3.2961, abs=1e-4)


@pytest.mark.parametrize(
    ("settings", "message"),
    [('{"format": 2}', "Upgrade jcky"), ("{", "damaged"), ('{"format": 1}', "damaged")],
)
def test_bad_settings_are_a_clear_error(nlp, tmp_path, write, settings, message):
    write("parser.json", settings)
    with pytest.raises(jcky.InputError, match=rf"parser\.json: .*{message}"):
        nlp.tokenizer.from_disk(tmp_path)


def test_a_segmenter_object_parses_but_cannot_be_saved(parser):
    nlp = jcky.spacy_pipeline("japanese-basic", segmenter=parser.segmenter)
    assert nlp("飛行機で行く")[:]._.tree
    with pytest.raises(jcky.SegmenterError, match="cannot be saved"):
        nlp.to_bytes()


WITHOUT_SPACY = """
import sys
import jcky
jcky.Parser("baaba").parse("ab").dependencies()
assert "spacy" not in sys.modules
sys.modules["spacy"] = None
jcky.spacy_pipeline()
"""


def test_jcky_does_not_import_spacy_and_names_the_extra_without_it():
    done = subprocess.run([sys.executable, "-c", WITHOUT_SPACY], capture_output=True, text=True)
    assert done.stderr.splitlines()[-1] == (
        "ImportError: jcky.spacy_pipeline needs spaCy, which is in the extra `spacy`. "
        "In jcky's folder, run `pip install '.[spacy]'`."
    )
