# The probability of each dependency. The twin of `_Outside` in cky/probabilities.py, which
# explains it.

cdef enum:
    ROOT = -1

cdef struct Tally:
    int token
    int next  # the owner's next tally, or 0
    double amount


@cython.final
cdef class Tallies:
    """A list of dicts from token to amount, one for each owner. Each keeps its tokens' order."""

    cdef Vector tallies, firsts, lasts
    cdef Memo places

    def __cinit__(self, Py_ssize_t owners):
        self.tallies, self.places = vector(sizeof(Tally), 1), Memo()
        self.firsts, self.lasts = vector(sizeof(int), owners), vector(sizeof(int), owners)

    cdef int add(self, int owner, int token, double amount) except -1:
        """Add to the owner's amount for a token."""
        cdef int last = self.lasts.ints()[owner], place = last
        if not last or self.at(last).token != token:
            place = self.places.get(owner, token, 0)
        if not place:
            (<Tally*>self.tallies.add(1))[0] = Tally(token, 0, 0)
            place = self.places.put(owner, token, 0, self.tallies.size - 1)
            self.lasts.ints()[owner] = place
            if last:
                self.at(last).next = place
            else:
                self.firsts.ints()[owner] = place
        self.at(place).amount += amount
        return 0

    cdef inline int first(self, int owner) noexcept:
        """Return the place of the owner's first tally, or 0 if it has none."""
        return self.firsts.ints()[owner]

    cdef inline Tally* at(self, int place) noexcept:
        """Point at the tally in this place."""
        return <Tally*>self.tallies.data + place

    cdef double total(self, int owner) noexcept:
        """Return the sum of the owner's amounts."""
        cdef int place = self.first(owner)
        cdef double total = 0
        while place:
            total, place = total + self.at(place).amount, self.at(place).next
        return total

    cdef dict of(self, int owner):
        """Return the owner's amounts as a Python dict."""
        cdef int place = self.first(owner)
        cdef dict amounts = {}
        while place:
            amounts[self.at(place).token] = self.at(place).amount
            place = self.at(place).next
        return amounts


cdef inline double share_of(double log_part, double log_whole) noexcept:
    """Return the part divided by the whole, given their logs. It is never above 1."""
    return exp(min(log_part - log_whole, 0.0)) if log_part > -INFINITY else 0.0


@cython.final
cdef class Outside:
    """Finds how likely each dependency is, by passing probability down from the roots."""

    cdef Forest forest
    cdef Scores scores
    cdef double temperature
    cdef object matched_tokens
    cdef list shown
    cdef Vector inside, own
    cdef Tallies tops, spliced, found  # `tops` are the heads of each node
    cdef int tokens

    def __cinit__(self, Scores scores not None, double temperature, list inside not None,
                  int tokens, matched_tokens, list shown not None):
        cdef int node
        self.forest, self.scores, self.temperature = scores.forest, scores, temperature
        self.tokens, self.shown = below(tokens, INT_MAX), shown
        self.matched_tokens = matched_tokens
        self.own = vector(sizeof(double), self.forest.nodes.size)
        self.inside = vector(sizeof(double), self.own.size)
        for node in range(self.own.size):
            self.inside.floats()[node] = inside[node]
        self.tops, self.spliced = Tallies(self.own.size), Tallies(self.own.size)
        self.found = Tallies(tokens)

    def heads(self, root_shares):
        """Return, for each token, the probability of each of its possible heads."""
        cdef Walk walk = Walk(self.forest)
        cdef Rules rules = self.forest.table.rules
        cdef Vector order = self.forest.sorted
        cdef Tallies root = Tallies(1)
        cdef int node, at, place
        cdef Edge edge
        for node in order.ints()[: order.size]:
            for at in range(walk.read(node)):
                edge = walk.edges[at]
                self.find_heads(node, rules.head_last(edge).right, self.share(node, at, edge))
        root.add(0, ROOT, 1)
        for node, share in zip(self.forest.roots, root_shares):
            self.own.floats()[node] += <double>share
            self.depend_all(node, root, 0, share)
        for place in reversed(range(order.size)):
            node = order.ints()[place]
            for at in range(walk.read(node)):
                edge = walk.edges[at]
                self.pass_down(node, rules.head_last(edge), self.share(node, at, edge))
        return {at: self.found.of(at) for at in range(self.tokens) if self.found.first(at)}

    cdef inline double share(self, int node, int at, Edge edge) noexcept:
        """Return the probability that a tree of the node takes this edge, its `at`th."""
        cdef double* inside = self.inside.floats()
        cdef double score = self.scores.score(node, at, edge) / self.temperature
        return share_of(score + inside[edge.left] + inside[edge.right], inside[node])

    cdef int find_heads(self, int node, int child, double share) except -1:
        """Add to the node's heads those of one edge's head child, weighed by the edge's share."""
        cdef int place = self.tops.first(child)
        if child == NOTHING:
            for token in self.forest.tokens_of(node, self.matched_tokens)[:1]:
                self.tops.add(node, token, share)
        while place:
            self.tops.add(node, self.tops.at(place).token, share * self.tops.at(place).amount)
            place = self.tops.at(place).next
        return 0

    cdef int pass_down(self, int node, Edge edge, double share) except -1:
        """Pass a node's probability on to the children of one edge, whose head is on the right."""
        cdef double own = self.own.floats()[node] * share
        if edge.right == NOTHING:
            word = self.forest.tokens_of(node, self.matched_tokens)
            if word:
                self.depend(word[0], self.spliced, node, share)
                own += share * self.spliced.total(node)
                for token in word[1:]:
                    self.found.add(below(token, self.tokens), word[0], own)
            return 0
        self.own.floats()[edge.right] += own
        self.attach(edge.left, self.tops, edge.right, own)
        if self.spliced.first(node):
            self.attach(edge.right, self.spliced, node, share)
            self.attach(edge.left, self.spliced, node, share)
        return 0

    cdef int attach(self, int node, Tallies heads, int owner, double probability) except -1:
        """Make a child depend on one of the owner's heads. If it is spliced, its children will."""
        cdef int place = heads.first(owner)
        cdef int symbol = self.forest.table.at(self.forest.at(node).entry).symbol
        if not self.tops.first(node):
            return 0
        if self.shown[symbol]:
            self.own.floats()[node] += probability * heads.total(owner)
            return self.depend_all(node, heads, owner, probability)
        while place:
            self.spliced.add(node, heads.at(place).token, probability * heads.at(place).amount)
            place = heads.at(place).next
        return 0

    cdef int depend_all(self, int node, Tallies heads, int owner, double probability) except -1:
        """Make each possible head of the node depend on each of the owner's heads."""
        cdef int place = self.tops.first(node)
        cdef Tally top
        while place:
            top = self.tops.at(place)[0]
            self.depend(top.token, heads, owner, probability * top.amount)
            place = top.next
        return 0

    cdef int depend(self, int token, Tallies heads, int owner, double probability) except -1:
        """Add to the probability that the token depends on each of the owner's heads."""
        cdef int place = heads.first(owner)
        below(token, self.tokens)
        while place:
            self.found.add(token, heads.at(place).token, probability * heads.at(place).amount)
            place = heads.at(place).next
        return 0
