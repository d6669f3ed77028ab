import json
import subprocess

from tests.render.cases import AGREEMENT, LONG, REJECTED, basic, document, needs
from tests.support import parser_for


def nested(nodes):
    """The trees that a flat list stands for."""
    roots = []
    for node in nodes:
        if "label" in node:
            node["children"] = []
        parent = node.pop("parent")
        (roots if parent is None else nodes[parent]["children"]).append(node)
    return roots


def both(result, **view):
    return (json.loads(document("json", result, flat=flat, **view)) for flat in (False, True))


def test_flat_nodes_are_the_same_trees():
    for result in (basic().parse(LONG), parser_for(AGREEMENT).parse("sheep slept")):
        deep, flat = both(result, limit=2)
        assert [nested(p["nodes"]) for p in flat["parses"]] == [[p["tree"]] for p in deep["parses"]]
    deep, flat = both(basic().parse(REJECTED), partial=True)
    assert nested(flat["partial"]["nodes"]) == deep["partial"]["phrases"]


@needs("jq")
def test_jq_reads_a_very_deep_tree_that_is_flat():
    line = document("json", parser_for("S -> 'a' S | 'a'").parse("a " * 290), flat=True)
    command = ["jq", ".parses[0].nodes | length"]
    assert subprocess.check_output(command, input=line.encode()) == b"580\n"


def test_dependencies_come_if_the_grammar_names_relations():
    record, _ = both(parser_for("S -> nsubj:N ^V\nN -> 'cats'\nV -> 'sleep'").parse("cats sleep"))
    found = [(each["text"], each["head"], each["relation"]) for each in record["dependencies"]]
    assert found == [("cats", 1, "nsubj"), ("sleep", -1, "root")]
    assert "dependencies" not in next(both(parser_for("S -> 'a'").parse("a")))
