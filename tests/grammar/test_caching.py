"""The cache of grammars: it must never change a result."""

import os
import threading

import pytest

import jcky
from jcky.cky import compiled
from jcky.files import cache
from jcky.grammar import caching
from jcky.grammar.compiling.cnf import to_cnf
from jcky.grammar.reading import loading

WORDS = "lexicon:\n  N: [" + ", ".join(f"w{n}" for n in range(300)) + ", cat]\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.delenv("JCKY_NO_CACHE", raising=False)
    monkeypatch.setattr(caching, "_CLOCK_TICK", -(10**12))  # these files have just been written
    return tmp_path / "cache" / "jcky" / "values"


@pytest.fixture
def work(monkeypatch):
    """The names of the slow steps that were taken."""
    taken = []

    def watch(module, name):
        step = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *given: taken.append(name) or step(*given))

    watch(loading, "link")
    watch(compiled, "to_cnf")
    return taken


@pytest.fixture
def path(write):
    write("words.yaml", WORDS)
    return write("g.yaml", "include: words.yaml\nrules:\n  S: N N\n")


def parses(path, text="cat cat"):
    return jcky.Parser(path).parse(text).parsed


def test_the_bundled_grammar_comes_back_whole(work):
    first, second = jcky.Parser("japanese"), jcky.Parser("japanese")
    assert work == ["link", "to_cnf"]
    assert second.compiled.cnf == first.compiled.cnf
    assert [r.location for r in second.grammar.rules] == [r.location for r in first.grammar.rules]


def test_an_edit_that_keeps_the_size_and_date_of_an_included_file_is_noticed(path, tmp_path):
    assert parses(path)
    words = tmp_path / "words.yaml"
    before = words.stat()
    words.write_text(WORDS.replace("cat", "dog"))
    os.utime(words, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert parses(path, "dog dog") and not parses(path)
    words.unlink()
    with pytest.raises(jcky.GrammarError, match="no grammar file"):
        parses(path)


def test_a_link_that_becomes_a_file_is_noticed(path, write, tmp_path):
    (link := tmp_path / "more.yaml").symlink_to("words.yaml")
    write("g.yaml", "include: [words.yaml, more.yaml]\nrules:\n  S: N N\n")
    assert not parses(path, "cat dog")
    link.unlink()
    write("more.yaml", "lexicon:\n  N: [dog]")
    assert parses(path, "cat dog")


def test_one_name_in_two_folders_is_two_grammars(write, tmp_path, monkeypatch):
    for name, rule in (("a", "N"), ("b", "N N")):
        write(f"{name}/g.yaml", f"rules:\n  S: {rule}\n{WORDS}")
    for name in "abab":
        monkeypatch.chdir(tmp_path / name)
        assert parses("g.yaml") == (name == "b")


def test_a_grammar_made_from_a_cached_one_is_converted_anew(path):
    grammar = jcky.Parser(path).grammar
    changed = loading.extend_grammar(grammar, "rules:\n  S: N")
    assert grammar.fingerprint and jcky.Parser(changed).compiled.cnf == to_cnf(changed)


def test_a_file_that_was_written_during_the_load_is_not_kept(path, monkeypatch):
    monkeypatch.setattr(caching, "_CLOCK_TICK", 10**12)
    assert not jcky.load_grammar(path).fingerprint


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_read_once(tmp_path):
    os.mkfifo(pipe := tmp_path / "g.yaml")
    threading.Thread(target=pipe.write_text, args=[f"rules:\n  S: N N\n{WORDS}"]).start()
    assert parses(pipe)


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:-9], lambda data: data.replace(b"cat", b"cot")]
)
def test_a_damaged_entry_is_replaced(damage, path, folder, work):
    parses(path)
    for entry in folder.iterdir():
        entry.write_bytes(damage(entry.read_bytes()))
    assert parses(path) and parses(path)
    assert work.count("link") == 2


def test_other_code_does_not_use_an_entry(path, work, monkeypatch):
    parses(path)
    monkeypatch.setattr(cache, "_code_version", lambda: "another version")
    assert parses(path) and work == ["link", "to_cnf"] * 2


@pytest.mark.parametrize("obstacle", ["switched off", "no folder", "open to others"])
def test_a_grammar_loads_without_a_cache(obstacle, path, folder, work, monkeypatch):
    if obstacle == "switched off":
        monkeypatch.setenv("JCKY_NO_CACHE", "1")
    elif obstacle == "no folder":
        monkeypatch.setenv("XDG_CACHE_HOME", path)
    else:
        folder.mkdir(parents=True)
        folder.chmod(0o777)
    assert parses(path) and parses(path)
    assert work == ["link", "to_cnf"] * 2 and not list(folder.glob("*"))


def test_the_oldest_entries_are_removed(folder, monkeypatch):
    monkeypatch.setattr(cache, "_MOST_ENTRIES", 2)
    for age, key in enumerate("abc"):
        cache.store(key, key)
        os.utime(max(folder.iterdir(), key=os.path.getmtime), (age, age))
    assert [cache.fetch(key) for key in "abc"] == [None, "b", "c"]
