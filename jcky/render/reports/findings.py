"""The findings of `check` as text, in the form that editors jump to."""

from collections.abc import Iterator, Sequence

from jcky.grammar.lint.findings import Finding
from jcky.render.reports.places import place
from jcky.render.terminal.cells import styled
from jcky.render.wording import counted
from jcky.text.characters import visible


def finding_lines(findings: Sequence[Finding], grammar: str, colour: bool) -> Iterator[str]:
    """Yield one line for each finding, and then a line that counts them."""
    for finding in findings:
        where = visible(place(finding.location) or grammar)
        yield f"{where}: {styled(finding.kind, 'yellow', colour)}: {visible(finding.message)}"
    verdict = counted(len(findings), "finding") if findings else "no findings"
    yield styled(f"{visible(grammar)}: {verdict}.", "red" if findings else "green", colour)
