import pytest

import jcky
from jcky.ranking.chunks import Chunker
from jcky.ranking.clues import ForestClues, SentenceClues
from jcky.ranking.features import Featurizer
from jcky.ranking.hashing import REACH
from jcky.ranking.templates import TEMPLATES

PARSER = jcky.Parser("japanese-basic")


def lattice(text):
    return PARSER.parse(text).analysis.lattice


@pytest.mark.parametrize(
    ("text", "clue", "values"),
    [
        ("東京には、猫は多い", "closing", ["に は,", "は", "終止"]),
        ("その猫は魚を焼いて食べた", "use", ["adnominal", "topic", "case", "clause", "last"]),
        ("猫について書かれたこと", "type", ["noun", "postposition", "passive", "formal"]),
        ("服についている糸", "type", ["noun", "verb", "noun"]),
        ("医者が帽子と猫を見た", "animate", ["yes", "", "yes", ""]),
    ],
)
def test_what_is_said_of_each_chunk(text, clue, values):
    chunker = Chunker(lattice(text))
    assert [getattr(chunker.chunk(head), clue) for head in chunker.heads()] == values


def test_a_phrase_is_described_with_what_it_holds_and_what_stands_outside():
    clues = SentenceClues(lattice("私は姉が本を読む部屋にいる"), bound_nouns=True)
    clause, word = (dict(zip(REACH, clues.reach(start, 7), strict=True)) for start in (2, 6))
    names = "o.lemma", "f.lemma", "l.lemma", "holds", "held_cases"
    assert [clause[name] for name in names] == ["私", "姉", "本", "False True", "がを"]
    assert [word[name] for name in names] == ["本", "", "", "False False", ""]


def test_only_newer_models_score_where_a_nominalised_clause_attaches():
    table = PARSER.parse("泳ぐのが好きだ").analysis.forest.table
    older, newer = (
        ForestClues(table, Featurizer(templates, 8, table.cnf)).ranked[:3]
        for templates in (("d.ending distance",), TEMPLATES)
    )
    assert (older, newer) == ([True, False, False], [True, True, False])
