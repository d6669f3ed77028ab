"""How soon the page of `jcky serve` follows a keystroke and an edit: python -m benchmarks.serve

Times are by the browser's clock, from the key's event to the frame after the new tree, while the
suite and `check` run as they would. Close other programs first.
"""

import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.measuring import JCKY, report

SAMPLES = Path(__file__).resolve().parent.parent / "samples"
TYPED = (
    "彼女は英語の本を読むことができる。",
    "東京まで飛行機で旅行する。",
    "誰が本と鉛筆を買うか。",
)
NEWS = "政府は十九日、来年度の予算案について、社会保障費の伸びを抑える方針を固め、調整に入った。"
EXTENSION = "include: japanese\nlike:\n  バズる: 走る\nrules:\n  Sentence: NP ぴ"
QUIET = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]

_WATCH = """() => {
  let start;
  document.addEventListener("beforeinput", (event) => { start = event.timeStamp; }, true);
  new MutationObserver(() => requestAnimationFrame(() => setTimeout(() => {
    window.done?.(performance.now() - start);
  }))).observe(document.getElementById("result"), { childList: true });
}"""


@contextmanager
def served(browser: Browser, grammar: str, suite: str) -> Iterator[Page]:
    """Start `jcky serve`, and open its page."""
    command = [JCKY, "serve", "-g", grammar, str(SAMPLES / suite), "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            page = browser.new_page(viewport={"width": 1280, "height": 800})
            page.goto(server.stdout.readline())
            page.wait_for_selector("#findings li", timeout=120_000)
            page.evaluate(_WATCH)
            yield page
            page.close()
        finally:
            server.send_signal(signal.SIGTERM)


def keystroke(page: Page, char: str, pause: int) -> float:
    """Type one character, and return the milliseconds until the page shows its tree."""
    page.evaluate("() => { window.shown = new Promise((done) => { window.done = done; }); }")
    page.keyboard.insert_text(char)
    milliseconds = page.evaluate("() => window.shown")
    page.wait_for_timeout(pause)
    return milliseconds


def typing(page: Page) -> Iterator[float]:
    """Yield the delay of each keystroke in some sentences."""
    for sentence in TYPED:
        page.locator("#sentence").select_text()
        yield from (keystroke(page, char, 200) for char in sentence)
        assert "Accepted" in page.inner_text(".verdict")


def editing(page: Page) -> Iterator[float]:
    """Yield the delay of each keystroke in the grammar."""
    page.focus("#sentence")
    keystroke(page, NEWS, 0)
    page.focus("textarea")
    page.keyboard.press("Control+End")
    yield from (keystroke(page, char, 500) for char in "あいうえおかきくけこさしすせそ")
    assert "Accepted" in page.inner_text(".verdict")


def judge(what: str, times: list[float], target: int) -> bool:
    """Report the delays, and tell whether the longest is within the target."""
    figures = f"median {statistics.median(times):.0f} ms, {min(times):.0f} to {max(times):.0f}"
    return report(f"{what} ({len(times)} times)", figures, f"{target} ms", max(times) <= target)


def main() -> None:
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        with served(browser, "japanese-basic", "japanese-basic.txt") as page:
            met = judge("A keystroke, japanese-basic", list(typing(page)), 150)
        (extension := Path(folder, "mine.yaml")).write_text(EXTENSION, "utf-8")
        with served(browser, str(extension), "japanese.txt") as page:
            met &= judge("An edit to an extension of japanese", list(editing(page)), 1000)
    sys.exit(not met)


if __name__ == "__main__":
    main()
