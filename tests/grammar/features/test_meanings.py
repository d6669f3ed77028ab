"""Grammars in the manner of chapters 9 and 10 of the NLTK book."""

import json
import pickle
import re
import subprocess
import sys

import nltk
import pytest
from nltk.sem.drt import DrtParser

import jcky
from jcky.grammar.writing import yaml_lines
from tests.grammar.features.oracle import ours, theirs
from tests.support import run

GAPS = """
% start S
S[-INV] -> NP[AGR=?a] VP[AGR=?a]
S[-INV]/?x -> NP[AGR=?a] VP[AGR=?a]/?x
S[-INV] -> NP[+WH] S[+INV]/NP
S[+INV]/?x -> Aux[AGR=?a] NP[AGR=?a] VP[FORM=base]/?x
VP[AGR=?a, FORM=?f] -> V[AGR=?a, FORM=?f, SUBCAT=[OBJ=np]] NP
VP[AGR=?a, FORM=?f]/?x -> V[AGR=?a, FORM=?f, SUBCAT=[OBJ=np]] NP/?x
VP[AGR=?a, FORM=?f]/?x -> V[AGR=?a, FORM=?f, SUBCAT=[OBJ=s]] S[-INV]/?x
NP/NP ->
NP[+WH] -> 'what'
NP[-WH, AGR=[PER=3, NUM=sg]] -> 'Mia'
NP[-WH, AGR=[NUM=pl]] -> 'owls'
Aux[AGR=[PER=3, NUM=sg]] -> 'does'
V[FORM=base, AGR=[NUM=pl], SUBCAT=[OBJ=np]] -> 'hunt'
V[FORM=base, SUBCAT=[OBJ=s]] -> 'think'
V[FORM=fin, AGR=[NUM=sg], SUBCAT=[OBJ=np]] -> 'hunts'
"""
LOGIC = r"""
% start S
S[SEM=<?np(?vp)>] -> NP[NUM=?n, SEM=?np] VP[NUM=?n, SEM=?vp]
NP[NUM=?n, SEM=<?d(?n2)>] -> Det[NUM=?n, SEM=?d] N[NUM=?n, SEM=?n2]
NP[NUM=sg, SEM=<\P.P(mia)>] -> 'Mia'
VP[NUM=?n, SEM=?v] -> IV[NUM=?n, SEM=?v]
VP[NUM=?n, SEM=<app(?v, ?o)>] -> TV[NUM=?n, SEM=?v] NP[SEM=?o]
Det[NUM=sg, SEM=<\P Q.all x.(P(x) -> Q(x))>] -> 'every'
Det[NUM=sg, SEM=<\P Q.exists x.(P(x) & Q(x))>] -> 'a'
N[NUM=sg, SEM=<\x.(club(x) | stick(x))>] -> 'bat'
N[NUM=sg, SEM=<animal>] -> 'bat'
N[NUM=sg, SEM=<owl>] -> 'owl'
IV[NUM=sg, SEM=<\x.fly(x)>] -> 'flies'
IV[NUM=pl, SEM=<\x.fly(x)>] -> 'fly'
TV[NUM=sg, SEM=<\X y.X(\x.see(y,x))>] -> 'sees'
"""
QUERIES = """
% start S
S[SEM=(?q + WHERE + ?c)] -> Q[SEM=?q] C[SEM=?c]
Q[SEM=(?w + ?t)] -> W[SEM=?w] T[SEM=?t]
C[SEM=(?p + ?v)] -> P[SEM=?p] V[SEM=?v]
C[SEM=(?a + AND + ?b)] -> C[SEM=?a] 'and' C[SEM=?b]
W[SEM='SELECT'] -> 'which'
T[SEM='name FROM trains'] -> 'trains'
P[SEM=''] -> 'to'
V[SEM='stop="kobe"'] -> 'Kobe'
V[SEM='stop="nara"'] -> 'Nara'
"""
STORAGE = r"""
% start S
S[SEM=[CORE=<?v(?s)>, STORE=(?a+?b)], REFS={?r+?t}] -> NP[SEM=[CORE=?s, STORE=?a], REFS=?r] \
    VP[SEM=[CORE=?v, STORE=?b], REFS=?t]
VP[SEM=?s, REFS={/}] -> V[SEM=?s]
NP[SEM=[CORE=<@x>, STORE=(<bo(\P.all y.P(y), @x)>)], REFS={one, two}] -> 'everyone'
V[SEM=[CORE=<\x.sing(x)>, STORE=(/)]] -> 'sings'
"""
DISCOURSE = r"""
% start S
S[SEM=<?np(?vp)>] -> NP[SEM=?np] V[SEM=?vp]
NP[SEM=<\Q.(DRS([x],[owl(x)]) + Q(x))>] -> 'owls'
V[SEM=<\x.DRS([],[fly(x)])>] -> 'fly'
"""


def alike(trees):
    """NLTK numbers the variables that it renames from one counter, so the numbers differ."""
    return sorted(re.sub(r"(\bz|@x)\d*", r"\1", str(tree)) for tree in trees)


@pytest.mark.parametrize(
    ("text", "sentence", "count"),
    [
        (GAPS, "Mia hunts owls", 1),
        (GAPS, "Mia hunt owls", 0),
        (GAPS, "Mia hunts", 0),
        (GAPS, "what does Mia think owls hunt", 1),
        (GAPS, "what does Mia think owls hunt Mia", 0),
        (LOGIC, "every owl sees Mia", 1),
        (LOGIC, "a bat sees every bat", 4),
        (LOGIC, "Mia fly", 0),
        (QUERIES, "which trains to Kobe and to Nara and to Kobe", 2),
        (STORAGE, "everyone sings", 1),
        (DISCOURSE, "owls fly", 1),
    ],
    ids=lambda value: str(value)[-40:],
)
def test_trees_and_meanings_are_nltks(text, sentence, count):
    logic = DrtParser() if text is DISCOURSE else None
    oracle = nltk.grammar.FeatureGrammar.fromstring(text, logic_parser=logic)
    expected = alike(map(theirs, nltk.FeatureChartParser(oracle).parse(sentence.split())))
    assert len(expected) == count
    read = jcky.read_grammar(text)
    for grammar in (read, oracle, jcky.read_grammar("\n".join(yaml_lines(read)))):
        parser = pickle.loads(pickle.dumps(jcky.Parser(grammar)))
        assert alike(map(ours, parser.parse(sentence.split()).trees())) == expected


MEANING = r"""% start S
S[SEM=<?v(?n)>] -> N[SEM=?n] 'が' V[SEM=?v]
N[SEM=<tama>] -> 'タマ'
V[SEM=<\x.sleep(x)>] -> '寝る'
"""


def test_a_meaning_is_text_with_nltks_object():
    tree = jcky.Parser(jcky.read_grammar(MEANING)).parse("タマが寝る").best()
    assert tree.features == (("SEM", "sleep(tama)"),)
    assert tree.features[0][1].value == nltk.sem.Expression.fromstring("sleep(tama)")
    assert tree.bracket(features=True).startswith("[S[SEM=<sleep(tama)>] [N[SEM=<tama>] タマ]")
    assert pickle.loads(pickle.dumps(tree)) == tree


def test_meanings_leave_counts_exact_and_trees_of_any_depth_get_theirs():
    text = "S[M=(?a + ?b)] -> S[M=?a] S[M=?b]\nS[M=x] -> 'a'"
    result = jcky.Parser(jcky.read_grammar(f"%start S\n{text}")).parse(["a"] * 20)
    assert result.count == 1_767_263_190
    assert result.best().features == (("M", f"({', '.join('x' * 20)})"),)


def test_a_meaning_blocks_no_parse_and_loading_says_so():
    text = "S[SEM=?v] -> N[SEM=<cat>] V[SEM=?v]\nN[SEM=<dog>] -> 'dogs'\nV[SEM=<bark>] -> 'bark'"
    with pytest.warns(jcky.GrammarWarning, match="<grammar>:1: .*never blocks a parse"):
        grammar = jcky.read_grammar(text)
    assert jcky.Parser(grammar).parse("dogs bark").best().features == (("SEM", "bark"),)


def test_faulty_logic_is_a_warning_with_its_line():
    tree = jcky.Parser(jcky.read_grammar("\nS[N=sg, SEM=<f(x>] -> 'a'")).parse("a").best()
    with pytest.warns(jcky.GrammarWarning, match="<grammar>:2: NLTK cannot work out"):
        assert tree.features == (("N", "sg"),)


def test_an_inline_category_cannot_take_part():
    text = "inline: A\nrules: {'S[M=(?a)]': 'A[M=?a]', 'A[M=x]': a}"
    with pytest.raises(jcky.GrammarError, match="Take A off `inline`"):
        jcky.Parser(jcky.read_grammar(text))


def test_without_nltk_it_parses_and_features_says_what_to_install(write):
    path = write("meaning.fcfg", MEANING)
    code = "import sys; sys.modules['nltk'] = None; from jcky.cli import main; main()"
    for options, says in (([], False), (["--features"], True)):
        command = [sys.executable, "-c", code, "parse", "-g", path, *options, "タマが寝る"]
        done = subprocess.run(command, capture_output=True, encoding="utf-8")
        assert "[S [N タマ] が [V 寝る]]" in done.stdout
        assert done.stderr.count("pip install nltk") == says


def test_cnf_leaves_meanings_out(write):
    record = json.loads(run("cnf", "-f", "json", "-g", write("g.fcfg", LOGIC)).stdout)
    assert [name for name in record["nonterminals"] if name.startswith("N<")] == ["N<NUM=sg>"]
