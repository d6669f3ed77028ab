"""One side of `benchmarks.kernel`. It uses the public API alone, so any version of jcky runs it.

Reads a grammar and sentences as JSON. Writes the CPU seconds of their best parses, and the scores.
"""

import json
import sys
import time
import warnings

import jcky


def main() -> None:
    warnings.simplefilter("ignore", jcky.GrammarWarning)
    with open(sys.argv[1], encoding="utf-8") as file:
        grammar, sentences = json.load(file)
    parser = jcky.Parser(grammar)
    parser.parse(sentences[0][:2]).best()  # whatever is loaded late
    start = time.process_time()
    scores = [(best := parser.parse(sentence).best()) and best.score for sentence in sentences]
    json.dump({"seconds": time.process_time() - start, "scores": scores}, sys.stdout)


if __name__ == "__main__":
    main()
