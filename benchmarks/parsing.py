"""The parser beside NLTK and Lark. Exits 1 if a target is missed."""

import statistics
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import jcky
from benchmarks.measuring import (
    JCKY,
    atis_sentences,
    corpora,
    process_cost,
    report,
    report_ratio,
    timed,
)

CATALAN = "S -> S S | 'a'"


def start_up() -> Iterator[bool]:
    """Check that a whole run takes less time than importing NLTK."""
    ours = [JCKY, "parse", "-g", "japanese-basic", "彼が鉛筆で手紙を書く。"]
    theirs = [sys.executable, "-c", "import nltk"]
    runs = [(process_cost(ours)[0], process_cost(theirs)[0]) for _ in range(9)]
    whole, peer = map(statistics.median, zip(*runs, strict=True))
    yield report_ratio("One sentence, whole process", whole, "import nltk", peer, 2)


def memory() -> Iterator[bool]:
    """Check the memory of a sentence that has a vast number of parses."""
    code = f"import jcky; jcky.Parser(jcky.read_grammar({CATALAN!r})).parse(['a'] * 200).count"
    seconds, megabytes = process_cost([sys.executable, "-c", code])
    figures = f"{megabytes:.0f} MB, {seconds:.2f} s"
    yield report(f"{CATALAN}, 200 words", figures, "under 200 MB", megabytes < 200)


def catalan() -> Iterator[bool]:
    """Compare the speed with Lark's on a fully ambiguous grammar."""
    import lark

    parser = jcky.Parser(jcky.read_grammar(CATALAN))
    peer = lark.Lark('s: s s | "a"', start="s", parser="cyk")
    ours, _ = timed(lambda: parser.parse(["a"] * 100).count)
    theirs, _ = timed(lambda: peer.parse("a" * 100))
    yield report_ratio(f"{CATALAN}, 100 words", ours, "Lark CYK", theirs, 3)


def k_best() -> Iterator[bool]:
    """Check that the ten best of very many parses come at once."""
    parser = jcky.Parser(jcky.read_grammar("S -> S 'の' S [0.4] | S S [0.1] | '猫' [0.5]"))
    words = " の ".join("猫" * 20).split()
    seconds, _ = timed(lambda: list(islice(parser.parse(words).trees(), 10)))
    what = f"The 10 best of {parser.parse(words).count:,} parses"
    yield report(what, f"{seconds:.3f} s", "well under 1 s", seconds < 0.25)


def atis(folder: Path) -> Iterator[bool]:
    """Compare the speed with NLTK's on the ATIS grammar."""
    import nltk

    sentences, path = atis_sentences(folder), folder / "large-grammars" / "atis.cfg"
    parser = jcky.Parser(path)
    counting, count = timed(lambda: sum(parser.parse(text).count for text in sentences))
    listing, listed = timed(
        lambda: sum(len([str(tree) for tree in parser.parse(text).trees()]) for text in sentences)
    )

    grammar = nltk.CFG.fromstring(path.read_text("latin-1"))
    peer = nltk.parse.earleychart.IncrementalLeftCornerChartParser(grammar, max_time=None)
    charting = unpacking = 0.0
    found = 0
    for words in map(str.split, sentences):
        if set(words) <= set(parser.grammar.words):  # NLTK refuses unknown words
            seconds, chart = timed(lambda words=words: peer.chart_parse(words))
            charting += seconds
            seconds, trees = timed(lambda chart=chart: len(list(chart.parses(grammar.start()))))
            unpacking += seconds
            found += trees
    if not count == listed == found:
        sys.exit(f"The parsers disagree: {count} counted, {listed} listed, {found} by NLTK.")
    yield report_ratio("ATIS, parse and count", counting, "NLTK charts", charting, 50)
    yield report_ratio(f"ATIS, list {count:,} trees", listing, "NLTK", charting + unpacking, 5)


def main() -> None:
    # Whole processes go first: a child's peak memory starts from that of its parent.
    met = [*start_up(), *memory(), *catalan(), *k_best()]
    folder = corpora()
    met += atis(folder)
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
