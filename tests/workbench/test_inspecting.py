import pytest

import jcky
from jcky.render.reports.grammar import description_lines
from jcky.workbench.inspecting import describe_categories
from tests.support import records, run

GRAMMAR = """\
# num  singular or plural
inline: NP
rules:
  S: NP[num=?n] V[num=?n]
  # A noun and what goes before it.
  NP[num=?n]:
    - N[num=?n] [0.5]  # dogs
    - Det N[num=?n]
patterns:
  plural: {regex: .+s}
lexicon:
  Det: [the, a]
  N[num=sg]: dog
  N[num=pl]:
    - is: plural
      not: is
  V[num=sg]: barks
"""


def described(write, name):
    (category,) = describe_categories(jcky.load_grammar(write("g.yaml", GRAMMAR)), [name])
    return category


def test_rules_have_their_comments_and_features_the_values_that_reach_them(write):
    category = described(write, "NP")
    first, second = category.rules
    assert (first.heading, first.comment) == ("A noun and what goes before it.", "dogs")
    assert (first.weight, first.location.line, second.heading) == (0.5, 7, "")
    (feature,) = category.features
    assert (feature.values, feature.comment) == (("pl", "sg"), "singular or plural")
    assert category.inline and [user.left for user in category.used_by] == ["S"]


def test_patterns_are_shown_as_written_and_features_pick_entries(write):
    assert [word.right for word in described(write, "N").words] == ["dog"]
    plural = described(write, "N[num=pl]")
    assert not plural.words and plural.patterns[0].right == "{is: plural, not: is}"


@pytest.mark.parametrize(("name", "hint"), [("Np", "Did you mean 'NP'"), ("the", "a word of Det")])
def test_unknown_name(write, name, hint):
    with pytest.raises(jcky.InputError, match=hint):
        described(write, name)


def test_command_names_bundled_files_briefly():
    shown = run("rules", "-g", "japanese-basic", "NP", "Det").stdout
    assert "# No rule uses NP." in shown and "Det -> この | その | あの" in shown
    assert "  japanese-basic.yaml\n" in shown and "/" not in shown
    assert [r["name"] for r in records(run("rules", "-g", "baaba", "-f", "json"))] == list("SABC")


def test_the_name_of_a_pattern_leads_to_its_definition():
    grammar = jcky.read_grammar("patterns:\n  a: x\n  b: {is: a}\nlexicon: {S: {is: b}}")
    with pytest.raises(jcky.InputError, match=r"a pattern, at <grammar>:3: {is: a}"):
        describe_categories(grammar, ["b"])


def test_a_comment_in_columns_keeps_its_lines_and_an_open_feature_says_so(write):
    grammar = """\
# case  one of these:
#         nom  a subject
#         acc  an object
# num   singular
#       or plural
rules:
  # he   nom
  # him  acc
  S[case=?c,num=?n]: N[case=?c,num=?n]
lexicon:
  N[case=nom,num=sg]: he
  N[case=acc]: you
"""
    found = describe_categories(jcky.load_grammar(write("g.yaml", grammar)), ["S[case=acc]"])
    lines = list(description_lines(found, colour=False))
    assert lines[3:8] == [
        "  case  acc",
        "        # one of these:",
        "        #   nom  a subject",
        "        #   acc  an object",
        "  num   (no fixed value)  # singular or plural",
    ]
    assert lines[-3:-1] == ["        # he   nom", "        # him  acc"]
