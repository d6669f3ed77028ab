"""Advice that names an option of the command line, put into the REPL's terms.

At the prompt, `--expect` would be read as a sentence. Each pattern has the words around the option,
so that a user's sentence which happens to name one stays as it is.
"""

import re

_REWORDINGS = (
    (r"(that it should have with) --expect\.", r"\1 :expect."),
    (r"(add spaces, or use|parses with the segmenter \S+:) -s ", r"\1 :segmenter "),
    (r"(Showing [\d,]+ of [\d,]+ parses\.) --all ", r"\1 :all "),
    (r"(The format \w+ ignores) --(arguments|bunsetsu|features)\.", r"\1 :\2."),
)
_OPTION_AT_START = re.compile(r"(?<= )--(?:max-[a-z]+|encoding|syntax)\b")


def in_repl_terms(text: str) -> str:
    """Return the text with the REPL's commands in place of the options that it advises."""
    for pattern, rewording in _REWORDINGS:
        text = re.sub(pattern, rewording, text)
    return text


def restart_hint(message: str) -> str:
    """Say where to give the option that an error advises, or return "" if it advises none."""
    found = _OPTION_AT_START.search(message)
    return f"To give {found[0]}, type :quit and start jcky again with it." if found else ""
