from tests.support import run


def typed(folder, *lines):
    return run("-g", "japanese-basic", stdin="\n".join(lines), cwd=folder)


def test_apply_starts_a_file_then_adds_to_it_and_undo_takes_back_one_at_a_time(tmp_path):
    done = typed(
        tmp_path,
        ":explain 猫が行く",
        ":apply 1",
        ":explain 犬が行く",
        ":apply 1",
        ":undo",
        ":rules CommonNoun",
    )
    assert done.stdout.count("Accepted: 1 parse.") == 2
    assert "my-japanese-basic.yaml\n     3  CommonNoun -> 猫\n" in done.stdout
    assert (tmp_path / "my-japanese-basic.yaml").read_text("utf-8") == (
        "include: japanese-basic\nlexicon:\n  CommonNoun: [猫]\n"
    )


def test_undo_removes_a_new_file_and_a_fix_is_applied_only_while_it_is_current(tmp_path):
    done = typed(
        tmp_path,
        ":explain 猫が行く",
        ":apply 9",
        ":apply 1 new.yaml",
        ":apply 1",
        ":undo",
        "猫が行く",
        ":undo",
    )
    for message in (
        "a number from 1 to",
        "no fixes to apply",
        "Removed new.yaml",
        "nothing to undo",
    ):
        assert message in done.stderr
    assert done.stdout.count("Rejected") == 2 and not list(tmp_path.iterdir())
