import pytest

from jcky.dependency.relations.conventions import (
    Label,
    first_heads_list,
    in_todays_terms,
    last_heads_list,
    one_subject_and_object,
)
from jcky.dependency.relations.sentence import TokenTraits


def labels(written):
    return [Label(int(h), r, u) for h, r, u in (each.split("/") for each in written.split())]


@pytest.mark.parametrize(
    ("head_final", "published"),
    [
        # AとBが寝る
        ("2/conj/NOUN 0/case/ADP 4/nsubj/PRON 2/case/ADP -1/root/VERB",
         "4/nsubj/NOUN 0/case/ADP 0/conj/PRON 2/case/ADP -1/root/VERB"),
        # A B C, each on the next
        ("1/conj/X 2/conj/X -1/root/X", "-1/root/X 0/conj/X 1/conj/X"),
    ],
)  # fmt: skip
def test_a_list_is_turned_round_and_back(head_final, published):
    assert first_heads_list(labels(head_final)) == labels(published)
    assert last_heads_list(labels(published)) == labels(head_final)


def test_members_that_all_depend_on_the_last_stay_one_tree():
    assert first_heads_list(labels("2/conj/X 2/conj/X -1/root/X")) == labels(
        "-1/root/X 0/conj/X 1/conj/X"
    )


def test_a_predicate_keeps_its_nearest_subject_and_object():
    found = one_subject_and_object(labels("4/nsubj/X 4/obj/X 4/csubj/X 4/obj/X -1/root/X"))
    assert [each.relation for each in found] == ["nsubj:outer", "obl", "csubj", "obj", "root"]


def test_an_older_release_is_brought_up_to_date_once():
    forms = ["犬", "と", "猫", "は", "い", "ない"]
    words = [TokenTraits(form, tag="助動詞" * (form == "ない")) for form in forms]
    old = labels("2/nmod/NOUN 0/case/ADP 4/dislocated/NOUN 2/case/ADP -1/root/VERB 4/mark/SCONJ")
    new = labels("2/conj/NOUN 0/case/ADP 4/nsubj/NOUN 2/case/ADP -1/root/VERB 4/aux/AUX")
    assert in_todays_terms(old, words) == in_todays_terms(new, words) == new
