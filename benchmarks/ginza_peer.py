"""GiNZA's side of `benchmarks.japanese`, run by the Python of its own environment.

Reads a JSON list of sentences. Writes the CPU seconds, and each token's offsets and head.
"""

import json
import sys
import time

import spacy


def main() -> None:
    sentences = json.load(sys.stdin)
    model = spacy.load("ja_ginza", exclude=["ner"])
    list(model.pipe(sentences[:1]))
    start = time.process_time()
    documents = list(model.pipe(sentences))
    seconds = time.process_time() - start
    tokens = [[(t.idx, t.idx + len(t), t.head.i) for t in document] for document in documents]
    json.dump({"seconds": seconds, "tokens": tokens}, sys.stdout)


if __name__ == "__main__":
    main()
