import pytest
from hypothesis import given
from hypothesis import strategies as st

from jcky.segment.token import tokenize
from jcky.segment.treebank import TreebankSegmenter, other_spellings

# Model-written sentences, cut by the Penn Treebank's conventions.
PENN = [
    ("She didn't, and I can't.", "She did n't , and I ca n't ."),
    ("Kim's dogs' bowls weren’t John’s", "Kim 's dogs ' bowls were n’t John ’s"),
    ("I'M sure you shouldn't've", "I 'M sure you should n't 've"),
    ("We cannot; they're gonna go", "We can not ; they 're gon na go"),
    ("It costs $5, US$1,200.50 or 10%.", "It costs $ 5 , US$ 1,200.50 or 10 % ."),
    ("a dog (Rex) -LRB-big-RRB- [sic]", "a dog ( Rex ) -LRB- big -RRB- [ sic ]"),
    ('He said, "No."', 'He said , " No . "'),
    ("``Stop,'' she said--twice...", "`` Stop , '' she said -- twice ..."),
    ("Mr. J. O'Brien of AT&T Corp. left the U.S.", "Mr. J. O'Brien of AT&T Corp. left the U.S ."),
    ("a well-known 1/2 at 5:30 in the '80s", "a well-known 1/2 at 5:30 in the '80s"),
    ("It fell -5 or .5, to 3-4. We left. Why?!", "It fell -5 or .5 , to 3-4 . We left . Why ?!"),
    ("See https://example.org/a?b=1, or a@example.org.",
     "See https://example.org/a?b=1 , or a@example.org ."),
    ("Well... see etc., e.g. this", "Well ... see etc. , e.g. this"),
    ("हिन्दी café", "हिन्दी café"),
]  # fmt: skip


def surfaces(text, words=""):
    return " ".join(token.surface for token in tokenize(TreebankSegmenter(words.split()), text))


@pytest.mark.parametrize(("raw", "cut"), PENN)
def test_raw_text_is_cut_as_in_the_penn_treebank_and_cut_text_stays_so(raw, cut):
    assert (surfaces(raw), surfaces(cut)) == (cut, cut)


@pytest.mark.parametrize(
    ("words", "raw", "cut"),
    [
        ("didn't it's", "couldn't Kim's we'll", "couldn't Kim's we 'll"),
        ("n't ain't", "ain't isn't", "ain't is n't"),
        ("$7 9%", "$5, 10% £3", "$5 , 10% £ 3"),
        ("- / known", "well-known and/or 555-1234", "well - known and / or 555-1234"),
        ("- long-term", "well-known", "well-known"),
        ("l' qu' -il aujourd'hui", "L'eau, qu'a-t-il aujourd'hui",
         "L' eau , qu' a-t -il aujourd'hui"),
        ("C++ :-) 'em cannot", "C++, get 'em :-) cannot", "C++ , get 'em :-) cannot"),
        ("Kim", "I saw Kim. Dr. Lee left.", "I saw Kim . Dr. Lee left ."),
    ],
)  # fmt: skip
def test_the_treebanks_own_words_overrule_the_conventions(words, raw, cut):
    assert surfaces(raw, words) == cut


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ('"Go," I said ("now").', "“”“”"),
        ('" Go " or " stay "', "“”“”"),
        ("\"'Go,' the dogs' owner said.\"", "“‘''”"),
    ],
)
def test_a_straight_quote_knows_whether_it_opens(text, lemmas):
    tokens = tokenize(TreebankSegmenter(), text)
    assert "".join(token.lemma for token in tokens if token.surface in "\"'") == lemmas


def test_other_spellings_go_both_ways():
    assert (other_spellings("``"), other_spellings("“"), other_spellings("a")) == (
        ("“",),
        ("``",),
        (),
    )


@given(
    st.text("an't’sİ5$%.,-\"`( LRB/\\猫\u0301", max_size=24), st.sampled_from(["", "- a' -s $5"])
)
def test_tokens_cover_the_text_once(text, words):
    assert surfaces(text, words).replace(" ", "") == text.replace(" ", "")
