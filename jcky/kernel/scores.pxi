# Best trees and summed weights. The twins of `viterbi` in cky/orders.py and of `Forest.inside`.
# Sums are taken in the same order.

@cython.final
cdef class Scores:
    """The score of each edge of a forest. To Python it is a list of lists, by node and edge."""

    cdef Forest forest
    cdef Vector by_edge  # None if each edge has the score of its production
    cdef dict listed  # by node, those that Python has asked for

    def __cinit__(self, Forest forest not None):
        self.forest, self.listed = forest, {}

    def __len__(self):
        return self.forest.nodes.size

    def __getitem__(self, index):
        if isinstance(index, slice):
            return [self[node] for node in range(len(self))[index]]
        if index not in self.listed:
            self.listed[index] = self.list_of(range(len(self))[index])
        return self.listed[index]

    cdef list list_of(self, int node):
        """Return the scores of the node's edges as a Python list."""
        cdef Walk walk = Walk(self.forest)
        cdef int at, count = walk.read(node)
        return [self.score(node, at, walk.edges[at]) for at in range(count)]

    def __reduce__(self):
        return list, (list(self),)

    def viterbi(self):
        """Return, for each node, the score of its best tree and the edge that this tree takes."""
        cdef Walk walk = Walk(self.forest)
        cdef Vector totals = vector(sizeof(double), self.forest.nodes.size)
        cdef Vector choices = vector(sizeof(int), totals.size)
        cdef double* best = totals.floats()
        cdef double total, top = 0
        cdef int node, at, choice = 0
        cdef Edge edge
        for node in self.forest.sorted.ints()[: totals.size - 1]:
            for at in range(walk.read(node)):
                edge = walk.edges[at]
                total = self.score(node, at, edge) + best[edge.left] + best[edge.right]
                if at == 0 or total > top:
                    top, choice = total, at
            best[node], choices.ints()[node] = top, choice
        return totals.float_list(), [at for at in choices.ints()[: choices.size]]

    def inside(self, double temperature):
        """Return, for each node, the log of the summed weights of its trees."""
        cdef Walk walk = Walk(self.forest)
        cdef Vector sums = vector(sizeof(double), self.forest.nodes.size)
        cdef Vector ways = vector(sizeof(double))
        cdef double* inside = sums.floats()
        cdef double* totals
        cdef double total
        cdef int node, at, count
        cdef Edge edge
        for node in self.forest.sorted.ints()[: sums.size - 1]:
            count, ways.size = walk.read(node), 0
            totals = <double*>ways.add(count)
            for at in range(count):
                edge = walk.edges[at]
                total = self.score(node, at, edge) / temperature
                totals[at] = total + inside[edge.left] + inside[edge.right]
            inside[node] = log_sum(totals, count)
        return sums.float_list()

    cdef inline double score(self, int node, int at, Edge edge) noexcept:
        """Return the score of this edge, which is the node's `at`th."""
        if self.by_edge is None:
            return self.forest.table.rules.scores.floats()[edge.production]
        return self.by_edge.floats()[self.forest.at(node).first_edge + at]


cdef double log_sum(double* terms, int count) noexcept:
    """Add numbers that are given as logs, and return the log of their sum."""
    cdef double term, largest = -INFINITY, mass = 0
    for term in terms[:count]:
        largest = max(largest, term)
    if largest == -INFINITY or count == 1:
        return largest
    for term in terms[:count]:
        mass += exp(term - largest)
    return largest + log(mass)
