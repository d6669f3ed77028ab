"""Generated sentences as text or JSON. With their trees, the text is a suite."""

from collections.abc import Iterable, Iterator

from jcky.render.data.json import dumps, tree_json
from jcky.text.characters import visible
from jcky.workbench.generating import Generated
from jcky.workbench.suites.files import escape_sentence


def generated_lines(sentences: Iterable[Generated], *, trees: bool, as_json: bool) -> Iterator[str]:
    """Yield each sentence as text or as JSON, with its tree if `trees` is set."""
    for sentence in sentences:
        if not as_json:
            yield visible(escape_sentence(sentence.text) if trees else sentence.text)
            if trees:
                yield f"    {sentence.tree}"
        elif trees:
            record = {"text": sentence.text, "words": sentence.words, "bracket": str(sentence.tree)}
            yield f'{dumps(record)[:-1]}, "tree": {tree_json(sentence.tree)}}}'
        else:
            yield dumps({"text": sentence.text, "words": sentence.words})
