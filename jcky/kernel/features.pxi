# Hashing the features of edges, and scoring edges by them. The twin of ranking/features.py and
# ranking/hashing.py. The clues themselves come from Python.

cdef enum:
    NO_PART = 0
    SHIFT = 20  # the low bits of a product are poorly mixed
    PARTS_WORTH_KEEPING = 10000  # in scoring; past that, to look one up is slower than to make it
    USUAL_MIXES = 64  # in a sentence of a newspaper
    FEATURES_IN_BATCH = 2048  # their weights are on their way from memory meanwhile

cdef extern from *:
    """
    #ifdef __GNUC__
    #define prefetch(address) __builtin_prefetch(address)
    #else
    #define prefetch(address)
    #endif
    """
    void prefetch(const void* address) noexcept

cdef enum Group:
    DEPENDENT, HEAD, BETWEEN, REACH, JOIN

cdef struct Term:
    # One use of a clue by a template.
    int clue  # its place in a group of clues
    int template
    uint64_t factor

cdef uint32_t[256] CRC_TABLE
cdef uint32_t[4] FIRST_BYTES = [0x00, 0xC0, 0xE0, 0xF0]  # of UTF-8, by how many bytes follow


cdef void make_crc_table() noexcept:
    """Fill the look-up table of CRC-32."""
    cdef uint32_t byte, value
    for byte in range(256):
        value = byte
        for _ in range(8):
            value = value >> 1 ^ (0xEDB88320U if value & 1 else 0U)
        CRC_TABLE[byte] = value


make_crc_table()


cdef inline int hash_clue(text) except -1:
    """Hash the value of a clue, just as `zlib.crc32(text.encode(), 1) >> 4` does."""
    cdef uint32_t crc = 0xFFFFFFFEU, code
    cdef int following, at
    cdef Py_UCS4 letter
    if not isinstance(text, str):
        raise TypeError("A clue is a string.")
    for letter in <str>text:  # it is encoded on the way, which saves making its bytes
        code = <uint32_t>letter
        following = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000)
        crc = with_byte(crc, FIRST_BYTES[following] | code >> 6 * following)
        for at in reversed(range(following)):
            crc = with_byte(crc, 0x80 | code >> 6 * at & 0x3F)
    return (crc ^ 0xFFFFFFFFU) >> 4


cdef inline uint32_t with_byte(uint32_t crc, uint32_t byte) noexcept:
    """Return a CRC-32 after one more byte."""
    return CRC_TABLE[(crc ^ byte) & 255] ^ crc >> 8


@cython.final
cdef class Templates:
    """A model's templates, as the terms that each group of clues adds to them."""

    cdef int size, of_words
    cdef uint64_t mask
    cdef Vector seeds
    cdef list terms  # a Vector for each group

    def __init__(self, seeds, int of_words, groups, int bits):
        cdef Vector terms
        self.size, self.of_words = len(seeds), below(of_words, len(seeds) + 1)
        self.mask = (<uint64_t>1 << below(bits, 31)) - 1
        self.seeds, self.terms = vector(sizeof(uint64_t)), []
        for seed in seeds:
            (<uint64_t*>self.seeds.add(1))[0] = <uint64_t>seed << SHIFT
        for group in groups:
            terms = vector(sizeof(Term))
            for clue, template, factor in group:
                (<Term*>terms.add(1))[0] = Term(clue, below(template, self.size), factor)
            self.terms.append(terms)


cdef struct Parts:
    # The numbers of the two parts that hold an edge's features.
    int words, spans


@cython.final
cdef class Features:
    """The features of a forest's edges, in parts that edges share.

    A mix is what some clues add to every template. It has a lane for each template, then
    one for a note, and is known by its place in `mixes`. That of a span or a join lacks the lanes
    of the templates of words.
    """

    cdef Forest forest
    cdef Templates templates
    cdef object clues
    cdef list labels, ranked, places
    cdef Vector heads  # by node
    cdef Vector of_edges
    cdef Vector mixes
    cdef Memo known_mixes, known_joins, known_parts
    cdef Vector features
    cdef Vector ends, sums  # by part: where its features end, and the sum of their weights
    cdef const int8_t* weights  # NULL in training, which keeps the features

    def __cinit__(self, Forest forest not None, Templates templates not None, clues):
        self.forest, self.templates, self.clues = forest, templates, clues
        self.labels, self.ranked, self.places = clues.labels, clues.ranked, clues.places
        self.heads = forest.find_heads(clues.matched_tokens)
        self.of_edges = vector(sizeof(Parts), forest.edge_count)
        self.mixes = vector(sizeof(uint64_t), templates.size + 1)  # mix 0 adds nothing
        self.mixes.reserve(USUAL_MIXES * templates.size)
        self.known_mixes, self.known_joins, self.known_parts = Memo(), Memo(), Memo()
        self.features, self.ends = vector(sizeof(int)), vector(sizeof(int), 1)
        self.sums = vector(sizeof(int), 1)

    cdef int find(self) except -1:
        """Find the parts of every edge. Only an edge that attaches a ranked word has any."""
        cdef Walk walk = Walk(self.forest)
        cdef int* heads = self.heads.ints()
        cdef Parts* parts = <Parts*>self.of_edges.data
        cdef int node, count
        cdef Edge edge
        for node in range(1, self.heads.size):
            count = walk.read(node)
            for edge in walk.edges[:count]:
                edge = self.forest.table.rules.head_last(edge)
                if NONE != heads[edge.left] and NONE != heads[edge.right]:
                    if self.ranked[heads[edge.left]]:
                        parts[0] = self.parts_of(edge.left, edge.right)
                parts += 1
        return 0

    cdef Parts parts_of(self, int dependent, int head) except *:
        """Return the part of words and the part of spans, for joining two nodes."""
        cdef int token = self.heads.ints()[head], label = self.label(head)
        cdef int pair = self.pair(self.heads.ints()[dependent], token), reach, join
        cdef int part = self.known_parts.get(dependent, token, label)
        if not part:
            reach = self.reach(dependent)
            join = self.join(self.label(dependent), label, reach, token)
            part = self.add_part(self.templates.of_words, self.templates.size, pair, reach, join)
            if self.weights == NULL or part < PARTS_WORTH_KEEPING:
                self.known_parts.put(dependent, token, label, part)
        return Parts(self.note(pair)[0], part)

    cdef inline int label(self, int node) except? -1:
        """Return the number of the node's label."""
        return self.labels[self.forest.table.at(self.forest.at(node).entry).symbol]

    cdef int pair(self, int dependent, int head) except -1:
        """Return the mix of all clues about two head words. Its note is their part."""
        cdef int mix = self.known_mixes.get(BETWEEN, dependent, head), ours, theirs, at
        if not mix:
            ours, theirs = self.side(DEPENDENT, dependent), self.side(HEAD, head)
            mix = self.mix(BETWEEN, self.clues.between(dependent, head))
            lanes, seeds = self.lanes(mix), <uint64_t*>self.templates.seeds.data
            one, two = self.lanes(ours), self.lanes(theirs)
            for at in range(self.templates.size):  # every part has one pair, so it takes the seeds
                lanes[at] += one[at] + two[at] + seeds[at]
            self.note(mix)[0] = self.add_part(0, self.templates.of_words, mix, 0, 0)
            self.known_mixes.put(BETWEEN, dependent, head, mix)
        return mix

    cdef int side(self, Group group, int token) except -1:
        """Return the mix of one word's clues, as the dependent or as the head."""
        return self.known_mixes.get(group, token, 0) or self.known_mixes.put(
            group, token, 0, self.mix(group, self.clues.side(token))
        )

    cdef int reach(self, int node) except -1:
        """Return the mix of the clues about a node's span. Its note is the span's mirror."""
        cdef int start = self.forest.table.at(self.forest.at(node).entry).start
        cdef int end = self.forest.at(node).end, mix = self.known_mixes.get(REACH, start, end)
        if not mix:
            mix = self.mix(REACH, self.clues.reach(start, end))
            self.note(mix)[0] = self.clues.mirror(start, end)
            self.known_mixes.put(REACH, start, end, mix)
        return mix

    cdef int join(self, int label, int head_label, int reach, int token) except -1:
        """Return the mix of the clues about joining a phrase to the one that `token` heads."""
        cdef int lead = self.note(reach)[0] - <int>self.places[token]
        return self.known_joins.get(label, head_label, lead) or self.known_joins.put(
            label, head_label, lead, self.mix(JOIN, self.clues.join(label, head_label, lead))
        )

    cdef int mix(self, Group group, tuple values) except -1:
        """Hash the values of one group of clues into a new mix, and return it."""
        cdef Vector terms = self.templates.terms[<int>group]
        cdef int lacking = self.templates.of_words if group >= REACH else 0
        cdef int mix = self.mixes.size - lacking
        self.mixes.add_zeros(self.templates.size + 1 - lacking)
        cdef uint64_t* lanes = self.lanes(mix)
        cdef uint64_t hashed = 0
        cdef int clue = NONE
        cdef Term term
        for term in (<Term*>terms.data)[: terms.size]:
            if term.clue != clue:
                clue, hashed = term.clue, hash_clue(values[term.clue])
            lanes[term.template] += hashed * term.factor
        return mix

    cdef inline uint64_t* lanes(self, int mix) noexcept:
        """Point at the lanes of a mix, one for each template."""
        return <uint64_t*>self.mixes.data + mix

    cdef inline int* note(self, int mix) noexcept:
        """Point at the number kept with a mix: the part of two words, or the mirror of a span."""
        return <int*>(self.lanes(mix) + self.templates.size)

    cdef int add_part(self, int start, int stop, int first, int second, int third) except -1:
        """Sum three mixes into the features of some templates, and return this new part."""
        cdef uint64_t* one = self.lanes(first) + start
        cdef uint64_t* two = self.lanes(second) + start
        cdef uint64_t* three = self.lanes(third) + start
        cdef uint64_t mask = self.templates.mask
        cdef int* features = <int*>self.features.add(stop - start)
        cdef int at
        for at in range(stop - start):
            features[at] = one[at] + two[at] + three[at] >> SHIFT & mask
        self.ends.push(self.features.size)
        if self.weights != NULL:
            for at in range(stop - start):
                prefetch(self.weights + features[at])
            if self.features.size > FEATURES_IN_BATCH:
                self.sum_parts()
        return self.ends.size - 1

    cdef int sum_parts(self) except -1:
        """Sum the weights of each part that has no sum yet, and then forget its features."""
        cdef int part, feature, total, start = 0
        for part in range(self.sums.size, self.ends.size):
            total = 0
            for feature in self.features.ints()[start : self.ends.ints()[part]]:
                total += self.weights[feature]
            self.sums.push(total)
            start = self.ends.ints()[part]
        self.features.size = 0
        return 0


def score_edges(
    Forest forest not None, Templates templates not None, clues, list rule_scores not None,
    weights, double scale,
):
    """Score every edge: its rule's score, plus the scaled weights of its features."""
    cdef Features features = Features(forest, templates, clues)
    cdef Py_buffer buffer
    PyObject_GetBuffer(weights, &buffer, PyBUF_SIMPLE)
    try:
        below(templates.mask, buffer.len)
        features.weights = <const int8_t*>buffer.buf
        features.find()
        features.sum_parts()
    finally:
        PyBuffer_Release(&buffer)
    cdef Scores scores = Scores(forest)
    cdef Walk walk = Walk(forest)
    cdef Parts* parts = <Parts*>features.of_edges.data
    cdef int* sums = features.sums.ints()
    cdef int node, count, at = 0
    cdef Edge edge
    scores.by_edge = vector(sizeof(double), forest.edge_count)
    for node in range(1, forest.nodes.size):
        count = walk.read(node)
        for edge in walk.edges[:count]:
            scores.by_edge.floats()[at] = (
                <double>rule_scores[edge.production]
                + scale * sums[parts[at].words]
                + scale * sums[parts[at].spans]
            )
            at += 1
    return scores
