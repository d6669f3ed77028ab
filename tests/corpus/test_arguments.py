"""Reading gold arguments from KNP's tags and from Keyaki's trees, and scoring against them."""

import pytest

from jcky import Argument, Predicate
from jcky.corpus.argument_scoring import score_arguments
from jcky.corpus.gold import joined
from jcky.corpus.reading import read_corpus
from jcky.corpus.scoring import Score


def rel(kind, number, sid="s"):
    return f'<rel type="{kind}" target="x" sid="{sid}" id="{number}"/>'


def word(text, tag="名詞"):
    return f"{text} {text} {text} {tag} 6 * 0 * 0 * 0"


# タマは魚を食べた猫だ, where タマ and 猫 are one, and 食べた has a に in another sentence.
KNP = "\n".join([
    "# S-ID:s", "* 3D", "+ 3D", word("タマ"), word("は", "助詞"),
    "* 2D", "+ 2D", word("魚"), word("を", "助詞"),
    "* 3D", f"+ 3D {rel('ガ', 3)}{rel('ヲ', 1)}{rel('ニ', 0, 'other')}<態:能動>",
    word("食べた", "動詞"),
    "* -1D", f"+ -1D {rel('ガ', 0)}{rel('=構', 0)}{rel('ヲ', 99)}",
    word("猫"), word("だ", "判定詞"),
    "EOS\n",
])  # fmt: skip


def described(gold):
    return {
        gold.text[p.start : p.end]: [
            (*a.cases, *(gold.text[start:end] for start, end in a.spans)) for a in p.arguments
        ]
        for p in gold.predicates
        if p.kind
    }


def test_rel_tags_give_arguments_in_the_sentence_with_their_coreferents(write):
    (gold,) = read_corpus(write("a.knp", KNP))
    assert described(gold) == {
        "食べた": [("が", "猫だ", "タマは"), ("を", "魚を")],
        "猫だ": [("が", "タマは")],
    }
    assert gold.predicates[2].voices == ("active",)
    assert described(joined(gold, " "))["猫 だ"] == [("が", "タマ は")]


@pytest.mark.parametrize(
    ("arguments", "marked", "hidden", "shared"),
    [
        ([("が", 2, 0.9), ("を", 4, 0.9)], (1, 1, 1), (1, 1, 2), (0, 0, 0)),
        ([("が", 9, 0.9)], (0, 0, 1), (1, 1, 2), (0, 0, 0)),
        ([("が", 9, 0.5), ("が", 4, 0.9)], (0, 0, 1), (0, 1, 2), (0, 0, 0)),
        ([("に", 2, 0.9), ("で", 4, 0.9)], (0, 0, 1), (0, 0, 2), (0, 1, 0)),
    ],
)
def test_the_surest_noun_of_each_case_is_scored(write, arguments, marked, hidden, shared):
    (gold,) = read_corpus(write("a.knp", KNP))
    found = tuple(Argument(case, case, "", end - 1, end, share) for case, end, share in arguments)
    scores = score_arguments([Predicate("食べた", 5, 8, "食べる", "active", found, 7)], gold)
    assert (scores.marked, scores.hidden, scores.shared) == tuple(
        Score(*each) for each in (marked, hidden, shared)
    )


KEYAKI = """( (IP-MAT (PP (NP (CONJP (NP (N 兄)) (P と)) (NP (N 姉))) (P は)) (NP-SBJ *)
  (NP-TMP (N 昨日))
  (IP-ADV (PP (NP (N 店)) (P に)) (VB 行っ) (P て)) (CONJ *)
  (PP (NP (IP-REL (NP-OB1 *T*) (NP-SBJ *pro*) (VB 頼ま) (PASS れ) (AXD た)) (N 本)) (P も))
  (NP-OB1 *) (VB 買っ) (AXD た) (PU 。)) (ID 1_a;JP))
"""


def test_keyakis_empty_elements_give_roles_gaps_and_shared_subjects(write):
    (gold,) = read_corpus(write("a.psd", KEYAKI))
    assert described(gold) == {
        "行っ": [("が", "兄"), ("が", "姉")],
        "頼ま": [("を", "本")],
        "買っ": [("が", "兄"), ("が", "姉"), ("", "昨日"), ("を", "本")],
    }
    assert [("が" in each.unsaid, each.voices) for each in gold.predicates] == [
        (False, ()), (True, ("passive",)), (False, ()),
    ]  # fmt: skip


def test_other_treebanks_have_no_arguments(write):
    (gold,) = read_corpus(write("a.mrg", "(S (NP-SBJ (N cats)) (VP (VB sleep)))"))
    assert gold.predicates == ()
