"""Runs a spaCy pipeline for other benchmarks, in the Python of the pipeline's own environment.

Its argument is `ja_ginza` or `jcky`. It reads a JSON list of sentences, and writes the CPU seconds
without loading, and each token's offsets and head.
"""

import json
import sys
import time

import spacy


def load(name: str) -> spacy.Language:
    """Load a pipeline. GiNZA's entity recogniser is left out, since jcky has none."""
    if name == "jcky":
        import jcky

        return jcky.spacy_pipeline()
    return spacy.load(name, exclude=["ner"])


def main() -> None:
    sentences, model = json.load(sys.stdin), load(sys.argv[1])
    list(model.pipe(sentences[:1]))
    start = time.process_time()
    documents = list(model.pipe(sentences))
    seconds = time.process_time() - start
    tokens = [[(t.idx, t.idx + len(t), t.head.i) for t in document] for document in documents]
    json.dump({"seconds": seconds, "tokens": tokens}, sys.stdout)


if __name__ == "__main__":
    main()
