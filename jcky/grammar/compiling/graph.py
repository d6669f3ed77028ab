"""Directed graphs over numbered vertices, walked without recursion."""

from collections import deque
from collections.abc import Sequence

Graph = Sequence[Sequence[int]]


def components(graph: Graph) -> list[list[int]]:
    """Return the strongly connected components, each after all that it leads to.

    This is Tarjan's algorithm.
    """
    done = len(graph)
    depth: dict[int, int] = {}
    low: dict[int, int] = {}
    stack: list[int] = []
    found: list[list[int]] = []
    walk = [(-1, iter(range(len(graph))))]
    while True:
        vertex, successors = walk[-1]
        for successor in successors:
            if successor not in depth:
                depth[successor] = low[successor] = len(stack)
                stack.append(successor)
                walk.append((successor, iter(graph[successor])))
                break
        else:
            if vertex < 0:
                return found
            walk.pop()
            low[vertex] = min([low[vertex], *(low[successor] for successor in graph[vertex])])
            if low[vertex] == depth[vertex]:
                found.append(stack[depth[vertex] :])
                del stack[depth[vertex] :]
                low.update(dict.fromkeys(found[-1], done))


def shortest_cycle(graph: Graph, start: int) -> list[int]:
    """Return the vertices on the shortest way from `start`, which lies on a cycle, back to it."""
    came_from: dict[int, int] = {}
    agenda = deque([start])
    while start not in came_from:
        vertex = agenda.popleft()
        for successor in graph[vertex]:
            if successor not in came_from:
                came_from[successor] = vertex
                agenda.append(successor)
    path = [start, came_from[start]]
    while path[-1] != start:
        path.append(came_from[path[-1]])
    return path[::-1]
