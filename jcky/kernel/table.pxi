# Filling the CKY table. The twin of `RuleIndex` and `_Filler` in cky/table.py.

cdef extern from *:
    """
    static int lowest_bit(uint64_t bits) {
    #ifdef __GNUC__
        return __builtin_ctzll(bits);
    #else
        int at = 0;
        while (!(bits >> at & 1)) at++;
        return at;
    #endif
    }
    """
    int lowest_bit(uint64_t bits) noexcept

cdef enum:
    NONE = -1
    WORK_BETWEEN_CHECKS = 1024
    FEW_RULES = 8  # to try so few again is faster than to remember where they led

cdef struct Production:
    int number, parent
    int left, right  # NONE for a child that it lacks

cdef struct Edge:
    int production
    int left, right  # nodes of a forest


@cython.final
cdef class Groups:
    """Productions grouped by some symbol of theirs, each group in the order given."""

    cdef Vector firsts, members

    def __init__(self, Vector keys not None, Vector productions not None, int symbols):
        """Group the productions by their keys. One whose key is NONE is in no group."""
        cdef Py_ssize_t at
        self.firsts = vector(sizeof(int), symbols + 1)
        cdef int* firsts = self.firsts.ints()
        cdef int* key = keys.ints()
        for at in range(keys.size):
            if key[at] != NONE:
                firsts[key[at]] += 1
        for at in range(symbols):
            firsts[at + 1] += firsts[at]
        self.members = vector(sizeof(Production), firsts[symbols])
        for at in reversed(range(keys.size)):
            if key[at] != NONE:
                firsts[key[at]] -= 1
                self.start(key[at])[0] = (<Production*>productions.data)[at]

    cdef inline Production* start(self, int symbol) noexcept:
        """Point at the symbol's group. It ends where that of the next symbol starts."""
        return <Production*>self.members.data + self.firsts.ints()[symbol]


@cython.final
cdef class Rules:
    """A grammar's productions, arranged for filling a table and for reading it."""

    cdef int symbols
    cdef Vector empties  # the symbols that derive the empty string and nothing else
    cdef Vector scores  # by production
    cdef Vector heads  # by production, which child is the head; never an empty one
    cdef Groups by_parent
    cdef Groups by_left  # those with two children that are not empty
    cdef Groups by_only  # those with one such child
    cdef object check

    def __init__(self, productions, list empty not None, check):
        cdef Production production
        cdef Vector plain = vector(sizeof(Production)), with_empty = vector(sizeof(Production))
        self.symbols, self.check = len(empty), check
        self.empties = ints_of([symbol for symbol, flag in enumerate(empty) if flag])
        self.scores, self.heads = vector(sizeof(double)), vector(sizeof(int))
        for parent, children, score, head in productions:
            production = Production(self.heads.size, below(parent, self.symbols), NONE, NONE)
            (<double*>self.scores.add(1))[0] = score
            self.heads.push(head)
            if children is None:
                continue
            if children:
                production.left = below(children[0], self.symbols)
            if len(children) > 1:
                production.right = below(children[1], self.symbols)
            if children and not empty[children[0]] and not empty[children[-1]]:
                (<Production*>plain.add(1))[0] = production
            else:
                (<Production*>with_empty.add(1))[0] = production
        memcpy(plain.add(with_empty.size), with_empty.data, with_empty.size * sizeof(Production))
        self.group(plain, empty)

    cdef inline Edge head_last(self, Edge edge) noexcept:
        """Return the edge with its dependent on the left and its head on the right."""
        if self.heads.ints()[edge.production]:
            return edge
        return Edge(edge.production, edge.right, edge.left)

    cdef int group(self, Vector productions, list empty) except -1:
        """Group the productions by their parent, by their left child and by their only child."""
        cdef Vector parents = vector(sizeof(int)), lefts = vector(sizeof(int))
        cdef Vector onlies = vector(sizeof(int))
        cdef Production each
        cdef int left, right
        for each in (<Production*>productions.data)[: productions.size]:
            left = NONE if each.left == NONE or empty[each.left] else each.left
            right = NONE if each.right == NONE or empty[each.right] else each.right
            parents.push(each.parent)
            lefts.push(NONE if right == NONE else left)
            onlies.push(right if left == NONE else left if right == NONE else NONE)
        self.by_parent = Groups(parents, productions, self.symbols)
        self.by_left = Groups(lefts, productions, self.symbols)
        self.by_only = Groups(onlies, productions, self.symbols)
        return 0


cdef struct Entry:
    # A symbol at a start. Entry 0 stands for none, and has no ends.
    int symbol, start
    int cells  # plus one of its ends, the number of that item among all in the table


@cython.final
cdef class Table:
    """A filled CKY table. For each symbol and start it has an entry, whose ends are bits."""

    cdef Rules rules
    cdef int size
    cdef Py_ssize_t work  # since the last check
    cdef Py_ssize_t width  # of one entry's ends, in words of 64 bits
    cdef Vector entries, ends
    cdef Vector starts  # by symbol, the bits of the positions where it has an entry
    cdef Vector numbers  # by start and symbol, the entry; not set where `starts` has no bit
    # While it is filled: lists of a right child and a parent, and where each list starts.
    cdef Vector onward
    cdef Memo continued
    cdef Vector words  # by cell, the production of its word plus 1
    cdef Vector tokens  # by cell, the token of its word plus 1, if the word has just one

    def __init__(self, Rules rules not None, int size, dict matches not None):
        cdef int start, symbol, end, cell
        self.rules, self.size, self.width = rules, below(size, INT_MAX), size // 64 + 1
        self.entries = vector(sizeof(Entry), 1)
        self.ends = vector(sizeof(uint64_t), self.width)
        self.starts = vector(sizeof(uint64_t), self.width * rules.symbols)
        self.numbers = vector(sizeof(int))
        self.numbers.add((<Py_ssize_t>size + 1) * rules.symbols)
        self.onward, self.continued = vector(sizeof(int), 1), Memo()
        starting = [[] for _ in range(size + 1)]
        for item in matches:
            starting[below(item[1], below(item[2], size + 1))].append(item)
        for start in reversed(range(size + 1)):
            self.fill(start, starting[start])
        self.onward = self.continued = None
        self.words = vector(sizeof(int), self.number_cells())
        self.tokens = vector(sizeof(int), self.words.size)
        for (symbol, start, end), match in matches.items():
            cell = self.cell(self.entry_at(symbol, start), end)
            self.words.ints()[cell] = below(match[0], rules.heads.size) + 1
            if len(match[1]) == 1:
                self.tokens.ints()[cell] = below(match[1][0], INT_MAX) + 1

    def rows(self):
        """Return a lazy list of the rows."""
        return View(self.size + 1, self.row, self.rules.check)

    def row(self, int start):
        """Return one row as Python has it: for each symbol, its ends as the bits of an integer."""
        cdef int symbol, entry
        cdef Py_ssize_t at
        found = {}
        for symbol in range(self.rules.symbols):
            entry = self.entry(symbol, start)
            if entry and not self.has(entry, start):
                ends = 0
                for at in reversed(range(self.width)):
                    ends = ends << 64 | self.ends_of(entry)[at]
                found[symbol] = ends
        return found

    def derives(self, int symbol, int start, int end):
        """Tell whether the symbol derives the words from `start` to `end`."""
        return self.has(self.entry(symbol, start), below(end, self.size + 1))

    cdef int fill(self, int start, list words) except -1:
        """Fill the row at `start`, given the words that start there.

        Ends are taken from left to right, so each is complete when its turn comes.
        """
        cdef int first = self.entries.size, split, symbol
        cdef Vector agenda = vector(sizeof(int))
        for symbol, _, split in words:
            self.add_end(self.open(below(symbol, self.rules.symbols), start), split)
        for split in range(start + 1, self.size + 1):
            if self.work > WORK_BETWEEN_CHECKS:
                self.work = 0
                self.rules.check()
            self.work += 1 + (self.entries.size - first) // 16
            self.list_ending(first, split, agenda)
            while agenda.size:
                agenda.size -= 1
                self.extend(agenda.ints()[agenda.size], start, split, agenda)
        for symbol in self.rules.empties.ints()[: self.rules.empties.size]:
            self.add_end(self.open(symbol, start), start)
        return 0

    cdef inline int list_ending(self, int first, int end, Vector symbols) except -1:
        """Fill an empty list with the symbols of the entries from `first` on that have this end."""
        cdef int* listed = <int*>symbols.add(self.entries.size - first)
        cdef int entry, count = 0
        for entry in range(first, self.entries.size):  # as in `find_onward`, with no branch
            listed[count] = self.at(entry).symbol
            count += self.has(entry, end)
        symbols.size = count
        return 0

    cdef int extend(self, int symbol, int start, int split, Vector agenda) except -1:
        """Add to the table every item that has this one as its first child."""
        cdef Production* production = self.rules.by_only.start(symbol)
        cdef Production* stop = self.rules.by_only.start(symbol + 1)
        cdef int parent, right, onward
        cdef Py_ssize_t at
        while production < stop:
            parent = self.open(production.parent, start)
            if not self.has(parent, split):
                self.add_end(parent, split)
                agenda.push(production.parent)
            production += 1
        # What a left child leads to depends on where it ends and not on where it starts.
        cdef bint many = (
            self.rules.by_left.start(symbol + 1) - self.rules.by_left.start(symbol) > FEW_RULES
        )
        cdef Py_ssize_t kept = self.onward.size
        onward = self.continued.get(symbol, split, 0) if many else 0
        if not onward:
            onward = self.find_onward(symbol, split)
            if many:
                self.continued.put(symbol, split, 0, onward)
            else:
                self.onward.size = kept  # read once, below
        while self.onward.ints()[onward] != NONE:
            right = self.number(self.onward.ints()[onward], split)[0]
            parent = self.open(self.onward.ints()[onward + 1], start)
            for at in range(split // 64, self.width):
                self.ends_of(parent)[at] |= self.ends_of(right)[at]
            onward += 2
            self.work += 1
        return 0

    cdef inline int find_onward(self, int symbol, int split) except -1:
        """List the right children and parents that a left child ending at `split` leads to.

        The list is added to `onward`, ends with NONE, and its place there is returned.
        """
        cdef Production* production = self.rules.by_left.start(symbol)
        cdef Production* stop = self.rules.by_left.start(symbol + 1)
        cdef int place = self.onward.size
        cdef int* pair = <int*>self.onward.add(2 * (stop - production) + 1)
        while production < stop:  # whether one applies is too random to branch on
            pair[0], pair[1] = production.right, production.parent
            pair += 2 * self.is_open(production.right, split)
            production += 1
        pair[0] = NONE
        self.onward.size = pair + 1 - self.onward.ints()
        return place

    cdef inline int open(self, int symbol, int start) except -1:
        """Return the entry of a symbol at a start, which is made if it is new."""
        return self.entry_at(symbol, start) or self.add_entry(symbol, start)

    cdef int add_entry(self, int symbol, int start) except -1:
        """Make an entry with no ends yet, and return its number."""
        self.ends.add_zeros(self.width)
        (<Entry*>self.entries.add(1))[0] = Entry(symbol, start, 0)
        self.starts_of(symbol)[start >> 6] |= <uint64_t>1 << (start & 63)
        self.number(symbol, start)[0] = self.entries.size - 1
        return self.entries.size - 1

    cdef Py_ssize_t number_cells(self) except -1:
        """Give each entry a cell for every position from its first end to its last.

        Return the number of cells.
        """
        cdef Py_ssize_t count = 1
        cdef int entry, first, last, end
        for entry in range(1, self.entries.size):
            first = last = end = self.next_end(entry, self.at(entry).start)
            while end != NONE:
                last, end = end, self.next_end(entry, end + 1)
            self.at(entry).cells = count - first
            count = numbered(count + last - first + 1)
        return count

    cdef inline int next_end(self, int entry, int position) noexcept:
        """Return the entry's first end from this position on, or NONE."""
        return self.next_in_both(self.ends_of(entry), self.ends_of(entry), position)

    cdef inline int next_split(self, int left, int right_symbol, int position) noexcept:
        """Return the first position from this one on where `left` ends and the symbol starts."""
        return self.next_in_both(self.ends_of(left), self.starts_of(right_symbol), position)

    cdef inline int next_in_both(self, uint64_t* one, uint64_t* other, int position) noexcept:
        """Return the first position from this one on that both sets have, or NONE."""
        cdef uint64_t bits
        while position <= self.size:
            bits = (one[position >> 6] & other[position >> 6]) >> (position & 63)
            if bits:
                return position + lowest_bit(bits)
            position = (position | 63) + 1
        return NONE

    cdef int entry(self, int symbol, int start) except -1:
        """Return the entry of a symbol at a start, or 0. Both numbers are checked."""
        return self.entry_at(below(symbol, self.rules.symbols), below(start, self.size + 1))

    cdef inline int entry_at(self, int symbol, int start) noexcept:
        """Return the entry of a symbol at a start, or 0."""
        return self.number(symbol, start)[0] if self.is_open(symbol, start) else 0

    cdef inline bint is_open(self, int symbol, int start) noexcept:
        """Tell whether a symbol has an entry at a start."""
        return self.starts_of(symbol)[start >> 6] >> (start & 63) & 1

    cdef inline int* number(self, int symbol, Py_ssize_t start) noexcept:
        """Point at the number of a symbol's entry at a start."""
        return self.numbers.ints() + start * self.rules.symbols + symbol

    cdef inline Entry* at(self, int entry) noexcept:
        """Point at the entry with this number."""
        return <Entry*>self.entries.data + entry

    cdef inline int cell(self, int entry, int end) noexcept:
        """Return the number of the cell for one end of an entry."""
        return self.at(entry).cells + end

    cdef inline uint64_t* ends_of(self, int entry) noexcept:
        """Point at the bits of the positions where the entry ends."""
        return <uint64_t*>self.ends.data + entry * self.width

    cdef inline uint64_t* starts_of(self, int symbol) noexcept:
        """Point at the bits of the positions where the symbol starts."""
        return <uint64_t*>self.starts.data + symbol * self.width

    cdef inline bint has(self, int entry, int end) noexcept:
        """Tell whether the entry has this end."""
        return self.ends_of(entry)[end >> 6] >> (end & 63) & 1

    cdef inline void add_end(self, int entry, int end) noexcept:
        """Give the entry this end."""
        self.ends_of(entry)[end >> 6] |= <uint64_t>1 << (end & 63)
