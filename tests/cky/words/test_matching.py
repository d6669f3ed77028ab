import pytest

import jcky

EXTENSION = """
include: japanese
lexicon:
  V[form=plain]: [ググる, 走る]
  Nmlz: の
"""


@pytest.mark.filterwarnings("ignore:.*lacks the feature")
def test_an_entry_with_the_features_of_the_first_release_repeats_no_tree():
    plain, extended = jcky.Parser(), jcky.Parser(jcky.read_grammar(EXTENSION))
    for text in ("彼がググる。", "猫が走る。", "走るのが好きだ。"):
        trees = [str(tree) for tree in extended.parse(text).trees()]
        assert len(trees) == len(set(trees))
        assert set(trees) >= {str(tree) for tree in plain.parse(text).trees()}


def test_entries_of_the_users_own_files_all_count(write):
    write("base.yaml", "lexicon:\n  S[num=sg]: sheep")
    mine = write("mine.yaml", "include: [base.yaml, baaba]\nstart: S\nlexicon: {S: sheep}")
    assert jcky.Parser(mine, segmenter="whitespace").parse("sheep").count == 2
