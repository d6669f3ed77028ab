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


def test_the_entries_used_longest_ago_are_removed_to_fit_the_limit(folder, monkeypatch):
    monkeypatch.setattr(cache, "_MOST_BYTES", 3500)
    for age, key in enumerate("abc"):
        cache.store(key, key * 1000)
        os.utime(max(folder.iterdir(), key=os.path.getmtime), (age, age))
    assert cache.fetch("a")
    cache.store("d", "d" * 1000)
    cache.store("too large", "e" * 4000)
    assert [key for key in (*"abcd", "too large") if cache.fetch(key)] == ["a", "c", "d"]
    assert sum(entry.stat().st_size for entry in folder.iterdir()) <= 3500


def test_only_the_caches_own_files_are_removed(folder, write, tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "_MOST_BYTES", 1500)
    others = [write(f"other/{n:08x}", "x" * 100) for n in range(100)]
    (tmp_path / "other").chmod(0o700)
    folder.parent.mkdir(parents=True)
    folder.symlink_to(tmp_path / "other")
    for key in "abc":
        cache.store(key, key * 1000)
    assert all(map(os.path.exists, others)) and len(list(folder.iterdir())) == 101


def test_a_link_in_the_place_of_an_entry_is_not_written_through(folder, write, tmp_path):
    cache.store("a", 1)
    [entry] = folder.iterdir()
    entry.unlink()
    entry.symlink_to(write("mine.txt", "mine"))
    cache.store("a", 2)
    assert cache.fetch("a") is None and (tmp_path / "mine.txt").read_text() == "mine"


def test_a_value_that_cannot_be_written_or_read_is_a_miss():
    cache.store("function", lambda: None)
    cache.store("shared", [shared := object()], [shared])
    assert cache.fetch("shared", [shared]) == [shared]
    assert cache.fetch("shared") is None and cache.fetch("function") is None


def test_a_relative_cache_home_is_ignored_and_new_folders_are_private(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", "relative")
    cache.store("a", 1)
    assert cache.fetch("a") == 1 and os.listdir() == [".cache"]
    made = (".cache", ".cache/jcky", ".cache/jcky/values")
    assert {os.stat(each).st_mode & 0o777 for each in made} == {0o700}
