"""Rebuild the table of case frames, jcky/japanese/frames.txt.

    pip install jamdict-data
    JCKY_CORPORA=path/to/corpora python -m training.frames parses.pickle

Parsing the plain text takes a minute or two, so the parses are kept in the file that you name,
and are read from it if it exists. docs/frames.md has the method.
"""

import argparse
import os
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from itertools import chain
from pathlib import Path

from jcky.japanese.frame_keys import (
    ACTIVE,
    CASES,
    POTENTIAL,
    Key,
    Noun,
    first_predicate,
    marked_case,
    potential_of,
    predicate_at,
)
from jcky.japanese.frames import ALL, BOTH, INTRANSITIVE, NOUN, SAME, TABLE, TRANSITIVE, class_of
from training.frames_sources import (
    Sentence,
    gold_sentences,
    parsed_sentences,
    predicates,
    unparsed_sentences,
)

HEADER = """\
# Case frames: what each predicate takes. training/frames.py writes this file; do not edit it.
# Rows are sorted by their bytes, and tabs part their cells. There are three kinds of row.
#
# PREDICATE  FORM  TRANSITIVITY  USES  SLOT  SLOT ...
#   FORM is active, passive, causative, causative-passive, potential, benefactive (-てもらう) or
#   stative (-たい, -やすい, -てある). TRANSITIVITY is JMdict's, or - if it gives none. USES is how
#   often the predicate was seen. A SLOT is `case count|kind count ...|noun count ...`, with all its
#   kinds of noun and its commonest nouns. The case `quote` is a quoted clause. A predicate that
#   starts with * is the sum of a class of predicates, or of all.
# SPELLING  same  PREDICATE  FORM
#   Another spelling of a predicate, or its potential.
# NOUN  noun  case count ...
#   How often a noun has each case, with any predicate.
#
# Shared under CC BY-SA 4.0. Transitivity is from JMdict (Electronic Dictionary Research and
# Development Group). The counts are from RealPersonaChat (Yamashita and others), the Tanaka Corpus,
# JSTS in JGLUE (Yahoo Japan and Waseda University), the KeiCO corpus (Liu and Kobayashi), the
# Wikipedia Annotated Corpus (Kyoto University), UD Japanese GSD (Omura, Asahara, Miyao and others)
# and the Keyaki Treebank (Butler and others). The kinds of noun are JUMAN's. The NOTICE of the
# grammar `japanese` has their terms and addresses.
"""

MOST_NOUNS = 60  # in one slot
LEAST_NOUN_COUNT = 2  # for a noun to be listed in a slot, or to have a row
OWN_ROW = 20  # the uses that a spelling needs to be kept apart from its lemma

Phrase = tuple[str, Noun | None]  # a case, and the noun that has it
Phrases = Counter[Phrase]


def count(sentences: Iterable[Sentence]) -> tuple[Counter[Key], dict[Key, Phrases]]:
    """Count the uses of each predicate, and the phrases that depend on it."""
    uses: Counter[Key] = Counter()
    phrases: dict[Key, Phrases] = defaultdict(Counter)
    for sentence in sentences:
        uses.update(key for _, key in predicates(sentence.tokens))
        for key, phrase in marked_phrases(sentence):
            phrases[key][phrase] += 1
    return uses, phrases


def marked_phrases(sentence: Sentence) -> Iterator[tuple[Key, Phrase]]:
    """Yield each phrase that has a case, with the key of the predicate that it depends on."""
    tokens = sentence.tokens
    for places, head in sentence.arcs:
        phrase = marked_case(tokens[places.start : places.stop])
        key = phrase and first_predicate(tokens, head.start, head.stop)
        if not (phrase and key):
            continue
        # The に of お読みになる is a part of the verb.
        if phrase[0] != "に" or not predicate_at(tokens, places.stop - 2):
            yield key, phrase


def read_transitivity() -> dict[str, str]:
    """Read from JMdict whether each spelling of a verb is transitive, intransitive or both.

    Where words share a spelling, the common ones decide.
    """
    import jamdict_data

    marks: dict[int, set[str]] = defaultdict(set)
    spellings: dict[str, dict[int, bool]] = defaultdict(dict)
    with closing(sqlite3.connect(jamdict_data.JAMDICT_DB_PATH)) as jmdict:
        for entry, mark in jmdict.execute(
            "SELECT idseq, text FROM pos JOIN Sense ON sid = Sense.ID"
            " WHERE text LIKE '%transitive verb' OR text LIKE '%takes the aux. verb suru'"
        ):
            marks[entry].add("する" if mark.endswith("suru") else mark.split()[0])
        for entry, spelling, is_common in jmdict.execute(
            "SELECT idseq, text, ID IN (SELECT kid FROM KJP) FROM Kanji UNION ALL"
            " SELECT idseq, text, ID IN (SELECT kid FROM KNP) FROM Kana"
            " WHERE idseq NOT IN (SELECT idseq FROM Kanji)"
        ):
            if marks.get(entry, set()) - {"する"}:
                spellings[spelling + "".join(marks[entry] & {"する"})][entry] = is_common
    found = {}
    for spelling, entries in spellings.items():
        chosen = [entry for entry, is_common in entries.items() if is_common] or entries
        kinds = {mark for entry in chosen for mark in marks[entry]} & {TRANSITIVE, INTRANSITIVE}
        found[spelling] = kinds.pop() if len(kinds) == 1 else BOTH
    return found


def table_names(uses: Counter[Key], transitivity: Mapping[str, str]) -> dict[Key, str]:
    """Return the name that each key is counted under. A rare spelling joins its lemma."""
    totals: Counter[str] = Counter()
    for key, times in uses.items():
        totals[key.names[0]] += times

    def name(key: Key) -> str:
        own, other = key.names[0], key.names[-1]
        is_alike = transitivity.get(own) in (None, transitivity.get(other))
        return other if is_alike and totals[own] < min(OWN_ROW, totals[other]) else own

    return {key: name(key) for key in uses}


def rows(
    uses: Counter[Key], phrases: Mapping[Key, Phrases], transitivity: Mapping[str, str]
) -> Iterator[str]:
    """Yield every row of the table."""
    names = table_names(uses + Counter(phrases.keys()), transitivity)
    row_uses: Counter[tuple[str, str]] = Counter()
    frames: dict[tuple[str, str], Phrases] = defaultdict(Counter)
    for key, name in names.items():
        sums = [ALL, ALL + class_of(name, transitivity.get(name, ""))]
        for row in [(name, key.form), *((each, ACTIVE) for each in sums if key.form == ACTIVE)]:
            row_uses[row] += uses[key]
            frames[row].update(phrases.get(key, ()))
    counted = {name for (name, _), found in frames.items() if found}
    same = other_spellings(uses, names, counted | (transitivity.keys() & names.values()))
    yield from ("\t".join([spelling, SAME, *target]) for spelling, target in same.items())
    listed = {(name, ACTIVE) for name in counted | (transitivity.keys() - same.keys())}
    for name, form in listed | {row for row, found in frames.items() if found}:
        cells = [name, form, transitivity.get(name, "-"), str(row_uses[name, form])]
        most = 0 if name.startswith(ALL) else MOST_NOUNS
        yield "\t".join([*cells, *slots(frames[name, form], most)])
    yield from noun_rows(phrases.values())


def other_spellings(
    uses: Counter[Key], names: Mapping[Key, str], listed: set[str]
) -> dict[str, tuple[str, str]]:
    """Return the predicate and the form that each unlisted spelling most often is.

    They serve the analysers whose lemmas are not UniDic's.
    """
    found: dict[str, tuple[str, str]] = {}
    for key, _ in sorted(uses.items(), key=lambda item: (-item[1], item[0])):
        if names[key] in listed and key.names != ("だ",):
            found.setdefault(key.base, (names[key], ACTIVE))
            if key.voice == POTENTIAL and not key.base.endswith("する"):
                found.setdefault(potential_of(key.base), (names[key], POTENTIAL))
    return {spelling: target for spelling, target in found.items() if spelling not in listed}


def slots(phrases: Phrases, most_nouns: int) -> Iterator[str]:
    """Yield the cell of each case that a predicate was seen with, the commonest first."""
    cases: Counter[str] = Counter()
    kinds: dict[str, Counter[str]] = defaultdict(Counter)
    nouns: dict[str, Counter[str]] = defaultdict(Counter)
    for (case, noun), times in phrases.items():
        cases[case] += times
        if noun:
            kinds[case][noun.kind] += times
            nouns[case][noun.lemma] += times
    for case in sorted(cases, key=lambda case: (-cases[case], CASES.index(case))):
        common = {n: t for n, t in nouns[case].items() if t >= LEAST_NOUN_COUNT and is_word(n)}
        yield f"{case} {cases[case]}|{written(kinds[case])}|{written(common, most_nouns)}"


def noun_rows(frames: Iterable[Phrases]) -> Iterator[str]:
    """Yield the row of each noun that was seen often enough."""
    cases: dict[str, Counter[str]] = defaultdict(Counter)
    for phrases in frames:
        for (case, noun), times in phrases.items():
            if noun:
                cases[noun.lemma][case] += times
    for lemma, counts in cases.items():
        if counts.total() >= LEAST_NOUN_COUNT:
            yield f"{lemma}\t{NOUN}\t{written(counts)}"


def written(counts: Mapping[str, int], most: int | None = None) -> str:
    """Return words with their counts, the commonest first."""
    ordered = sorted(counts, key=lambda word: (-counts[word], word))
    return " ".join(f"{word} {counts[word]}" for word in ordered[:most])


def is_word(text: str) -> bool:
    """Tell whether the text can stand in the table, without being taken for its syntax."""
    return text.strip("()").lstrip(ALL).replace("-", "").isalnum() or text == ALL


def main() -> None:
    """Count the corpora, and write the table."""
    options = argparse.ArgumentParser(description="Rebuild the table of case frames.")
    options.add_argument("parses", type=Path, help="where the parses of the plain text are kept")
    saved = options.parse_args().parses
    if "JCKY_CORPORA" not in os.environ:
        options.error("Set JCKY_CORPORA to the folder of the corpora. See docs/development.md.")
    corpora, transitivity = Path(os.environ["JCKY_CORPORA"]), read_transitivity()
    sources = gold_sentences(corpora), parsed_sentences(corpora, saved), unparsed_sentences(corpora)
    uses, phrases = count(chain(*sources))
    lines = [row for row in rows(uses, phrases, transitivity) if is_word(row.partition("\t")[0])]
    TABLE.write_bytes("\n".join([HEADER.rstrip(), *sorted(lines), ""]).encode())
    print(f"{len(lines):,} rows from {sum(each.total() for each in phrases.values()):,} phrases")


if __name__ == "__main__":
    main()
