# Reading the packed forest from the table. The twin of cky/forest.py: nodes get the same numbers,
# and their edges the same order.
#
# A treebank grammar can have ten million edges for 40 words, so only the first are stored. Each
# walk reads the others from the table again, through options, which all nodes of one entry share.

cdef enum:
    NOTHING = 0
    ONE_CHILD = 0
    NO_CHILD = -1

cdef struct Node:
    int entry, end
    int first_edge, edges  # the number of its first among those of all nodes, and how many

cdef struct Option:
    # A production that applies at some start. It gives an edge for each end of its last child.
    int production
    int left  # the entry of the first of two children; or ONE_CHILD or NO_CHILD
    int split  # where that child ends; once it has a node, minus that
    int cells  # those of the last child

cdef struct Range:
    int start, stop

cdef struct Visit:
    # A node on the path from the root of a tree, and the edge that the tree takes there.
    int node
    Edge edge
    int children_done


@cython.final
cdef class Forest:
    """The packed trees of some items of a table. Node 0 is NOTHING."""

    cdef Table table
    cdef Vector nodes, options
    cdef Vector lasts  # by option, the entry of its last child, or else its own
    cdef Vector option_ranges  # by entry; they start at 1
    cdef Vector numbers  # by cell of the table, the node
    cdef Vector sorted  # all nodes but NOTHING, children before parents
    cdef Vector stored  # the edges of the nodes before `first_unstored`
    cdef int edge_count, first_unstored
    cdef readonly tuple roots

    def __init__(self, Table table not None, roots, int most_stored):
        cdef int node = 1, count
        cdef Walk walk = Walk(self)
        self.table, self.stored, self.first_unstored = table, vector(sizeof(Edge)), 1
        self.nodes, self.options = vector(sizeof(Node), 1), vector(sizeof(Option), 1)
        self.lasts = vector(sizeof(int), 1)
        self.option_ranges = vector(sizeof(Range), table.entries.size)
        self.numbers = vector(sizeof(int), table.words.size)
        self.roots = tuple([
            self.node(table.entry(symbol, start), end)
            for symbol, start, end in roots
            if table.derives(symbol, start, end)
        ])
        while node < self.nodes.size:  # reading a node's edges numbers its children
            self.find_options(self.at(node).entry)
            count = walk.read(node)
            self.at(node).first_edge, self.at(node).edges = self.edge_count, count
            self.edge_count = numbered(<Py_ssize_t>self.edge_count + count)
            if self.edge_count <= most_stored:
                memcpy(self.stored.add(count), walk.edges, count * sizeof(Edge))
                self.first_unstored += 1
            node += 1
        self.sort()

    def items(self):
        """Return a lazy list of each node's item."""
        return View(self.nodes.size, self.item, self.table.rules.check)

    def edges(self):
        """Return a lazy list of each node's edges."""
        return View(self.nodes.size, self.edges_of, self.table.rules.check)

    def order(self):
        """Return a lazy list of the nodes, children before parents."""
        return View(self.sorted.size, self.in_order, self.table.rules.check)

    cpdef tuple item(self, int node):
        """Return the node's symbol, start and end."""
        cdef Entry* entry = self.table.at(self.at(below(node, self.nodes.size)).entry)
        return (entry.symbol if node else -1), entry.start, self.at(node).end

    def edges_of(self, int node):
        """Return the node's edges as Python tuples."""
        cdef Walk walk = Walk(self)
        cdef int count = walk.read(below(node, self.nodes.size))
        return [(edge.production, edge.left, edge.right) for edge in walk.edges[:count]]

    def in_order(self, int place):
        """Return the node at this place of the order."""
        return self.sorted.ints()[below(place, self.sorted.size)]

    def outline(self, int root, list shown not None, list relations not None,
                list scores not None, list choices not None):
        """List the words and phrases of the tree that takes each node's choice of edge."""
        cdef Walk walk = Walk(self)
        cdef Outline outline = Outline()
        cdef Vector path = vector(sizeof(Visit))
        cdef Visit* visit
        cdef int node = below(root - 1, self.nodes.size - 1) + 1, count, symbol
        while True:
            if node != NOTHING:
                count = walk.read(node)
                visit = <Visit*>path.add_zeros(1)
                visit.node, visit.edge = node, walk.edges[below(choices[node], count)]
            visit = <Visit*>path.data + path.size - 1
            if visit.children_done < 2:
                node = visit.edge.right if visit.children_done else visit.edge.left
                visit.children_done += 1
                continue
            if visit.edge.left == NOTHING:
                outline.add_word(self.item(visit.node))
            outline.join(
                visit.edge.right != NOTHING,
                self.table.rules.heads.ints()[visit.edge.production],
                relations[visit.edge.production],
            )
            symbol = self.table.at(self.at(visit.node).entry).symbol
            if path.size == 1 or shown[symbol]:
                outline.add_phrase(symbol, scores[visit.node])
            path.size, node = path.size - 1, NOTHING
            if not path.size:
                return outline.steps

    def count(self):
        """Return the number of trees of all roots."""
        return sum(self.counts_of(self.roots))

    def counts(self):
        """Return the number of trees of each node."""
        return self.counts_of(range(self.nodes.size))

    cdef list counts_of(self, nodes):
        """Return the number of trees of these nodes.

        Long numbers are summed as digits of 32 bits, lowest first.
        """
        cdef Walk walk = Walk(self)
        cdef Vector digits = vector(sizeof(uint32_t)), total = vector(sizeof(uint32_t))
        cdef Vector places = vector(sizeof(Range), self.nodes.size)
        cdef Range* place = <Range*>places.data
        cdef int node, count
        cdef Edge edge
        digits.push(1)
        place[NOTHING] = Range(0, 1)
        for node in self.sorted.ints()[: self.sorted.size]:
            count, total.size = walk.read(node), 0
            for edge in walk.edges[:count]:
                add_product(total, <uint32_t*>digits.data, place[edge.left], place[edge.right])
            while total.size > 1 and not total.ints()[total.size - 1]:
                total.size -= 1
            memcpy(digits.add(total.size), total.data, total.size * sizeof(uint32_t))
            place[node] = Range(digits.size - total.size, digits.size)
        return [long_number(<uint32_t*>digits.data, place[node]) for node in nodes]

    def heads(self, matched_tokens):
        """Return the head token of each node, or NONE."""
        cdef Vector heads = self.find_heads(matched_tokens)
        return [head for head in heads.ints()[: heads.size]]

    cdef Vector find_heads(self, matched_tokens):
        """Find each node's head token by its first edge, as `Forest.heads` does in Python."""
        cdef Walk walk = Walk(self)
        cdef Vector found = vector(sizeof(int), self.nodes.size)
        cdef int* heads = found.ints()
        cdef int node, child
        heads[NOTHING] = NONE
        for node in self.sorted.ints()[: self.sorted.size]:
            walk.read(node)
            child = self.table.rules.head_last(walk.edges[0]).right
            if child == NOTHING:
                word = self.tokens_of(node, matched_tokens)
                heads[node] = word[0] if word else NONE
            else:
                heads[node] = heads[child]
        return found

    cdef tokens_of(self, int node, matched_tokens):
        """Return the tokens of a node's word. Python is asked only which of several is the head."""
        cdef int token = self.table.tokens.ints()[
            self.table.cell(self.at(node).entry, self.at(node).end)
        ]
        return (token - 1,) if token else matched_tokens(self.item(node))

    cdef inline Node* at(self, int node) noexcept:
        """Point at the node with this number."""
        return <Node*>self.nodes.data + node

    cdef inline int node(self, int entry, int end) except -1:
        """Return the node for one end of an entry, which is made if it is new."""
        cdef int* number = self.numbers.ints() + self.table.cell(entry, end)
        if not number[0]:
            (<Node*>self.nodes.add(1))[0] = Node(entry, end, 0, 0)
            number[0] = self.nodes.size - 1
        return number[0]

    cdef int find_options(self, int entry) except -1:
        """List the productions that apply at an entry, once for each split, unless that is done."""
        cdef Table table = self.table
        cdef Range* known = <Range*>self.option_ranges.data + entry
        cdef Production* production = table.rules.by_parent.start(table.at(entry).symbol)
        cdef Production* stop = table.rules.by_parent.start(table.at(entry).symbol + 1)
        cdef int start = table.at(entry).start, left, right, split
        if known.start:
            return 0
        known.start = self.options.size
        while production < stop:
            left = 0 if production.left == NONE else table.entry_at(production.left, start)
            if production.left == NONE:
                self.add_option(production.number, NO_CHILD, 0, entry)
            elif left and production.right == NONE:
                self.add_option(production.number, ONE_CHILD, 0, left)
            elif left:
                split = table.next_split(left, production.right, start)
                while split != NONE:
                    right = table.entry_at(production.right, split)
                    self.add_option(production.number, left, split, right)
                    split = table.next_split(left, production.right, split + 1)
            production += 1
        known.stop = self.options.size
        return 0

    cdef inline int add_option(self, int production, int left, int split, int last) except -1:
        """Append an option whose last child has the entry `last`."""
        cdef int cells = self.table.at(last).cells
        (<Option*>self.options.add(1))[0] = Option(production, left, split, cells)
        return self.lasts.push(last)

    cdef int sort(self) except -1:
        """Put the nodes in order: by width, then start, then symbol.

        It takes one stable sort for each of these keys, the last key first.
        """
        cdef Vector keys = vector(sizeof(int), self.nodes.size)
        cdef int node
        self.sorted = vector(sizeof(int), self.nodes.size - 1)
        for node in range(1, self.nodes.size):
            self.sorted.ints()[node - 1] = node
            keys.ints()[node] = self.table.at(self.at(node).entry).symbol
        self.sorted = sorted_by(self.sorted, keys.ints(), self.table.rules.symbols)
        for node in range(1, self.nodes.size):
            keys.ints()[node] = self.table.at(self.at(node).entry).start
        self.sorted = sorted_by(self.sorted, keys.ints(), self.table.size + 1)
        for node in range(1, self.nodes.size):
            keys.ints()[node] = self.at(node).end - keys.ints()[node]
        self.sorted = sorted_by(self.sorted, keys.ints(), self.table.size + 1)
        return 0


cdef Vector sorted_by(Vector numbers, int* keys, int limit):
    """Return the numbers sorted by their keys, which are below `limit`. The sort is stable."""
    cdef Vector places = vector(sizeof(int), limit + 1), result = vector(sizeof(int), numbers.size)
    cdef int* place = places.ints()
    cdef int number, key
    for number in numbers.ints()[: numbers.size]:
        place[keys[number] + 1] += 1
    for key in range(limit):
        place[key + 1] += place[key]
    for number in numbers.ints()[: numbers.size]:
        result.ints()[place[keys[number]]] = number
        place[keys[number]] += 1
    return result


@cython.final
cdef class Walk:
    """Reads the edges of one node after another, and looks at the clock meanwhile."""

    cdef Forest forest
    cdef Vector room, chosen
    cdef Edge* edges  # those of the node that was read last
    cdef Py_ssize_t work

    def __cinit__(self, Forest forest not None):
        self.forest, self.room, self.chosen = forest, vector(sizeof(Edge)), vector(sizeof(int))

    cdef int read(self, int node) except -1:
        """Point `edges` at the node's edges, and return how many there are."""
        cdef Node known = self.forest.at(node)[0]
        self.work += known.edges + 1
        if self.work > WORK_BETWEEN_CHECKS:
            self.work = 0
            self.forest.table.rules.check()
        if node >= self.forest.first_unstored:
            return self.read_table(known.entry, known.end)
        self.edges = <Edge*>self.forest.stored.data + known.first_edge
        return known.edges

    cdef int read_table(self, int entry, int end) except -1:
        """Work out a node's edges from the table, as `read` must if they are not stored."""
        cdef Forest forest = self.forest
        cdef Table table = forest.table
        cdef int word = table.words.ints()[table.cell(entry, end)], last, at
        cdef int* numbers = forest.numbers.ints()
        cdef Range options = (<Range*>forest.option_ranges.data)[entry]
        cdef Py_ssize_t size = options.stop - options.start + 1
        self.work += size
        self.room.size = self.chosen.size = 0
        cdef Edge* edge = <Edge*>self.room.add(size)
        cdef int* chosen = <int*>self.chosen.add(size)
        cdef Option* option
        self.edges = edge
        if word:
            edge[0] = Edge(word - 1, NOTHING, NOTHING)
            edge += 1
        size = choose(table, forest.lasts.ints(), options, end, chosen)
        for at in chosen[:size]:
            option = <Option*>forest.options.data + at
            if option.left > 0 and option.split >= 0:
                option.split = -forest.node(option.left, option.split)
            if option.left == NO_CHILD:
                edge[0] = Edge(option.production, NOTHING, NOTHING)
            else:
                last = numbers[option.cells + end] or forest.node(forest.lasts.ints()[at], end)
                if option.left == ONE_CHILD:
                    edge[0] = Edge(option.production, last, NOTHING)
                else:
                    edge[0] = Edge(option.production, -option.split, last)
            edge += 1
        return edge - self.edges


cdef inline int choose(Table table, int* lasts, Range among, int end, int* chosen) noexcept:
    """Write into `chosen` the options that reach `end`, and return how many there are.

    Whether one does is too random to branch on, so each is written and only some are counted.
    """
    cdef uint64_t* ends = table.ends_of(0) + (end >> 6)
    cdef Py_ssize_t width = table.width
    cdef int at, count = 0
    for at in range(among.start, among.stop):
        chosen[count] = at
        count += ends[lasts[at] * width] >> (end & 63) & 1
    return count


cdef inline int add_product(Vector total, uint32_t* digits, Range one, Range other) except -1:
    """Add to `total` the product of two long numbers, given by their places in `digits`."""
    # One spare digit holds the carries of all edges, since there are fewer than 2^31.
    cdef int size = one.stop - one.start + other.stop - other.start + 1, first, second
    cdef uint32_t* digit
    cdef uint64_t carry
    if size > total.size:
        total.add_zeros(size - total.size)
    for first in range(one.start, one.stop):
        digit, carry = <uint32_t*>total.data + (first - one.start), 0
        for second in range(other.start, other.stop):
            carry += <uint64_t>digits[first] * digits[second] + digit[0]
            digit[0], carry = <uint32_t>carry, carry >> 32
            digit += 1
        while carry:
            carry += digit[0]
            digit[0], carry = <uint32_t>carry, carry >> 32
            digit += 1
    return 0


cdef object long_number(uint32_t* digits, Range place):
    """Return the long number at this place in `digits` as a Python int."""
    cdef int at
    number = <object>digits[place.stop - 1]
    for at in reversed(range(place.start, place.stop - 1)):
        number = number << 32 | digits[at]
    return number
