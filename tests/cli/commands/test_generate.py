from tests.support import records, run

BASIC = ("-g", "japanese-basic")


def test_seed_decides_the_sentences_in_any_process():
    def sentences(seed, hashing):
        options = ("generate", *BASIC, "-n", 5, "--seed", seed)
        return run(*options, env={"PYTHONHASHSEED": hashing}).stdout.splitlines()

    assert sentences(1, "1") == sentences(1, "2") != sentences(2, "1")


def test_sentences_with_trees_are_a_suite_that_passes(write):
    suite = run("generate", *BASIC, "-n", 30, "--seed", 3, "--trees").stdout
    assert "30 passed, 0 failed" in run("test", *BASIC, write("s.txt", suite)).stdout


def test_all_in_json():
    options = ("-g", "baaba", "--all", "--max-length", 2, "--trees", "-f", "json")
    first, second = records(run("generate", *options))
    assert (first["text"], first["words"], second["text"]) == ("ab", ["a", "b"], "ba")
    assert (first["bracket"], first["tree"]["label"]) == ("[S [A a] [B b]]", "S")


def test_patterns_alone_are_an_error(write):
    done = run("generate", "-g", write("g.yaml", "rules: {S: N}\nlexicon:\n  N: {pos: 名詞}"))
    assert done.returncode == 2 and "g.yaml:3" in done.stderr and "examples" in done.stderr
