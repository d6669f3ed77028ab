from tests.cli.repl.test_repl import Terminal


def test_the_cause_and_the_correction_are_on_the_first_screen(tmp_path):
    repl = Terminal(("-g", "japanese"), tmp_path, (24, 80))
    screen = repl.enter(
        ":explain 政府は来年度の予算案について、与党との協議を経て閣議決定する方針を決めった。"
    )
    assert "has a mistake" in screen and "決めった → 決めた" in screen
    assert "Closest rules" not in screen.partition("Correction 1")[0]
    assert repl.quit() == 0
