import gzip
from pathlib import Path

import pytest

import jcky
from tests.corpora import conllu, knp, row
from tests.support import records, run

# A head-initial grammar, in which only the preposition tells where its phrase belongs.
GRAMMAR = """
head: first
rules:
  S: [V NP, S PP]
  NP: [N, NP PP]
  PP: P NP
lexicon:
  V: [see, buy]
  N: [cats, dogs, maps, pens]
  P: [of, with]
"""
NOUNS = [("cats", "dogs"), ("maps", "cats"), ("dogs", "pens"), ("pens", "maps")]


def english(verb, pairs):
    """Rows for `verb N of N` and `verb N with N`: `of` goes with the noun, `with` the verb."""
    return "\n".join(
        row(1, verb, 0) + row(2, one, 1) + row(3, word, head) + row(4, other, 3)
        for one, other in pairs
        for word, head in (("of", 2), ("with", 1))
    )


@pytest.fixture(scope="module")
def trained(tmp_path_factory):
    folder = tmp_path_factory.mktemp("trained")
    (folder / "g.yaml").write_text(GRAMMAR)
    (folder / "train.conllu.gz").write_bytes(gzip.compress(english("see", NOUNS).encode()))
    (folder / "test.conllu").write_text(english("buy", [("cats", "maps"), ("pens", "dogs")]))
    done = run("train", "-g", "g.yaml", "train.conllu.gz", "-o", "g.model", cwd=folder)
    assert (done.returncode, done.stdout) == (0, "")
    assert "Learning from the 8 sentences that have more than one parse." in done.stderr
    return folder


def test_a_model_learns_a_users_own_grammar(trained):
    def evaluation(*options):
        return records(
            run("eval", "-g", "g.yaml", "-f", "json", *options, "test.conllu", cwd=trained)
        )[0]

    before, after = evaluation(), evaluation("--model", "g.model")
    assert (before["attached"], before["reachable"], before["attachments"]) == (10, 12, 12)
    assert (after["attachment"], after["coverage"]) == (100, 100)


def test_the_same_seed_gives_the_same_file_on_any_number_of_processes(trained):
    def model(*options):
        run("train", "-g", "g.yaml", "train.conllu.gz", "-o", "again.model", *options, cwd=trained)
        return (trained / "again.model").read_bytes()

    assert model("-j", "2") == (trained / "g.model").read_bytes() != model("--seed", "1")


def test_a_model_keeps_working_when_the_grammar_is_edited(trained):
    edited = (
        GRAMMAR.replace("NP: [N, NP PP]", "NP: [A ^NP, NP PP, N]") + "  A: [old]\nmodel: g.model\n"
    )
    (trained / "edited.yaml").write_text(edited)
    parser = jcky.Parser(trained / "edited.yaml")
    for word, label in (("of", "NP"), ("with", "S")):
        best = parser.parse(f"buy cats {word} old maps").best()
        assert [
            t.label for t in best.subtrees() if getattr(t.children[-1], "label", "") == "PP"
        ] == [label]


def test_gold_is_matched_by_offsets_and_mistakes_are_listed(write):
    corpus = write("a.knp", knp("彼が>2 本を 読む。", "彼が 本を 読む。", "本を>2 彼が 読む。"))
    done = run("eval", "-g", "japanese-basic", "--worst", "1", corpus)
    assert done.returncode == 0
    assert done.stdout.splitlines()[:7] == [
        f"{corpus}:16: 彼が本を読む。",
        "  1 of 2 attached; the best parse in the forest has 1.",
        "  彼が -> 読む。  should be  本を",
        "",
        "Coverage        66.7%  2 of 3 sentences have a full parse",
        "Attachment      83.3%  5 of 6 bunsetsu",  # the last is scored on its joined phrases
        "Best in forest  83.3%  5 of 6 bunsetsu",
    ]


def test_plain_sentences_give_coverage_and_a_long_one_does_not_stop_the_rest(write):
    corpus = write("a.txt", "本を読む\n本を本を本を本を\n本を\n")
    done = run("eval", "-g", "japanese-basic", "--max-tokens", "5", "-f", "json", "-j", "2", corpus)
    (record,) = records(done)
    assert [record[key] for key in ("sentences", "parsed", "errors", "attachment")] == [
        3,
        1,
        1,
        None,
    ]
    assert done.returncode == 2
    assert "a.txt:2: The sentence has 8 tokens" in done.stderr


@pytest.mark.parametrize(
    ("content", "output", "message"),
    [
        ("本を読む\n", "m.model", "has no gold heads"),
        (conllu("猫 が"), "m.model", "nothing to learn from"),
        (conllu("猫 が"), "missing/m.model", "Cannot write a file here"),
        (conllu("猫 が"), "corpus", "which is an input"),
    ],
)
def test_training_that_cannot_work_says_why(write, tmp_path, content, output, message):
    corpus = write("corpus", content)
    done = run("train", "-g", "japanese-basic", "corpus", "-o", output, cwd=tmp_path)
    assert done.returncode == 2
    assert message in done.stderr
    assert [Path(corpus)] == list(tmp_path.iterdir())


def test_files_and_folders_give_one_total_and_damage_is_counted(write, tmp_path):
    write("c/1.knp", knp("彼が>2 本を 読む。", "本を>9 読む。"))
    write("c/2.knp", knp("本を 読む。") + knp("本").replace("s-1", "s-2 括弧始:（"))
    write("b.cabocha", "* 0 1D\n本\t名詞\nを\t助詞\n* 1 -1D\n読む\t動詞\nEOS\n")
    done = run("eval", "-g", "japanese-basic", "-f", "json", "c", "b.cabocha", cwd=tmp_path)
    keys = ("corpus", "sentences", "attached", "damaged", "lifted", "total")
    assert [[each.get(key) for key in keys] for each in records(done)] == [
        ["c", 2, 3, 1, 1, None],
        ["b.cabocha", 1, 1, 0, 0, None],
        ["total", 3, 4, 1, 1, True],
    ]
    assert done.returncode == 2
    assert "1.knp:16: Bunsetsu 0 of the sentence that starts here has the head 9" in done.stderr


def test_training_skips_a_damaged_sentence(trained, write, tmp_path):
    write("c/a.conllu", row(1, "see", 5) + "\n" + english("see", NOUNS))
    done = run("train", "-g", trained / "g.yaml", "c/", "-o", "m", cwd=tmp_path)
    assert done.returncode == 0
    assert "a.conllu:1: The sentence that starts here has the head 5" in done.stderr
    assert "Skipped 1 damaged sentence." in done.stderr
    assert "Learning from the 8 " in done.stderr


def test_brackets_are_scored_and_a_rejection_counts_against(trained, write):
    corpus = write(
        "a.mrg",
        "(S (V see) (NP (N cats)))\n(S (V sleep))\n"
        "(S (X (V see) (N cats) (P of)) (NP (N dogs)))\n(S a b c d e)\n",
    )
    options = ("--gold-words", "--max-words", "4", "--worst", "1")
    done = run("eval", "-g", trained / "g.yaml", *options, corpus)
    lines = done.stdout.splitlines()
    assert "  [PP of dogs]  crosses  [X see cats of]" in lines
    assert "No crossing  33.3%  1 of 3 sentences" in lines
    assert "Recall       66.7%  4 of 6 gold brackets" in lines


def test_split_cuts_running_text_and_no_annotated_corpus(write):
    options = ("eval", "-g", "japanese-basic", "-f", "json", "--split")
    (record,) = records(run(*options, write("a.txt", "本を読む。彼が本を読む。\n")))
    assert (record["sentences"], record["parsed"]) == (2, 2)
    assert "is already cut up" in run(*options, write("a.knp", knp("猫"))).stderr


# Model-written, as word/UPOS/head/relation. Some words are not UniDic's, and one has no parse.
UNIVERSAL = [
    "私/PRON/5/nsubj:outer は/ADP/1/case 飛行機/NOUN/5/obl で/ADP/3/case 行く/VERB/0/root",
    "赤い/ADJ/2/acl 花/NOUN/4/obj を/ADP/2/case 買っ/VERB/0/root た/AUX/4/aux",
    "手紙/NOUN/3/obj を/ADP/1/case 書か/VERB/0/root ます/AUX/3/aux 。/PUNCT/3/punct",
]


def test_tags_and_relations_are_scored_as_udeval_does(write):
    udeval = pytest.importorskip("udtools.udeval")
    sentences = [[word.split("/") for word in each.split()] for each in UNIVERSAL]
    blocks = (
        "".join(
            f"{at}\t{form}\t_\t{upos}\t_\t_\t{head}\t{relation}\t_\tSpaceAfter=No\n"
            for at, (form, upos, head, relation) in enumerate(words, 1)
        )
        for words in sentences
    )
    gold = write("gold.conllu", "\n".join(blocks) + "\n")
    texts = ("".join(word[0] for word in words) for words in sentences)
    found = write("found.conllu", run("parse", "-f", "conllu", "--partial", *texts).stdout)
    theirs = udeval.evaluate(udeval.load_conllu_file(gold), udeval.load_conllu_file(found))
    (ours,) = records(run("eval", "-f", "json", gold))
    for name in ("UPOS", "UAS", "LAS"):
        assert 0 < ours[name.lower()] == pytest.approx(100 * theirs[name].f1)
        assert ours[name.lower()] < 100


def test_relations_are_learnt_even_where_no_sentence_is_ambiguous(write, tmp_path):
    write("g.yaml", GRAMMAR)
    write("a.conllu", row(1, "see", 0) + row(2, "cats", 1, upos="NOUN").replace("dep", "obj"))
    train = ("train", "-g", "g.yaml", "a.conllu", "-o", "m")
    assert "nothing to learn" in run(*train, "--no-relations", cwd=tmp_path).stderr
    assert run(*train, cwd=tmp_path).returncode == 0
    parser = jcky.Parser(tmp_path / "g.yaml", model=tmp_path / "m")
    assert parser.parse("see cats").dependencies()[1].relation == "obj"


def test_one_sentence_is_counted_in_the_singular(write, tmp_path):
    write("g.yaml", GRAMMAR)
    write("one.conllu", english("see", NOUNS).partition("\n\n")[0] + "\n")
    done = run("train", "-g", "g.yaml", "one.conllu", "-o", "g.model", cwd=tmp_path)
    assert "Learning from the 1 sentence that has more than one parse." in done.stderr
