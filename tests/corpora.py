"""Small model-written corpora. In `彼が>2 本を 読む` a bunsetsu depends on the next or on >N."""


def _bunsetsu(sentence):
    parts = [part.partition(">") for part in sentence.split()]
    last = len(parts) - 1
    return [
        (text, int(head or at + 1) if at < last else -1) for at, (text, _, head) in enumerate(parts)
    ]


def knp(*sentences):
    """One morpheme for each character, so that the corpus's words are never the parser's."""
    lines = []
    for number, sentence in enumerate(sentences, 1):
        lines.append(f"# S-ID:s-{number}")
        for text, head in _bunsetsu(sentence):
            lines += [f"* {head}D", f"+ {head}D"]
            lines += [f"{char} {char} {char} 名詞 6 普通名詞 1 * 0 * 0 NIL" for char in text]
        lines.append("EOS")
    return "\n".join(lines) + "\n"


def conllu(*sentences):
    """One row for each word, with spaces between the words and no bunsetsu marks."""
    blocks = (
        "".join(
            f"{at}\t{text}\t_\tX\t_\t_\t{head + 1}\tdep\t_\t_\n"
            for at, (text, head) in enumerate(_bunsetsu(sentence), 1)
        )
        for sentence in sentences
    )
    return "\n".join(blocks)


def row(number, form, head, misc="_", upos="X"):
    return f"{number}\t{form}\t_\t{upos}\t_\t_\t{head}\tdep\t_\t{misc}\n"
