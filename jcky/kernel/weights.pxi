# Summing the weights of named features. The twin of `Weights` in dependency/weights.py.
#
# A feature is known by a hash of 64 bits, and its text is not kept. So the table is small, is one
# block of memory, and can be read from the cache at once.

cdef enum:
    LOOKED_UP_AT_ONCE = 64  # their rows are on their way from memory together

cdef struct Row:
    uint64_t key  # 0 in a free slot
    int start, stop  # its place among the weights

cdef struct Weight:
    int name  # the number of a class
    int value


cdef inline uint64_t hash_feature(feature) except 0:
    """Return a hash of a string that is the same in every process, and is never 0."""
    if not isinstance(feature, str):
        raise TypeError("A feature is a string.")
    cdef const char* data = <const char*>PyUnicode_DATA(feature)
    cdef Py_ssize_t size = PyUnicode_GET_LENGTH(feature) * PyUnicode_KIND(feature)
    cdef uint64_t hashed = stirred(size * 8 + PyUnicode_KIND(feature)), word = 0
    cdef Py_ssize_t at = 0
    if size < 8:
        for at in range(size):
            word = word << 8 | <unsigned char>data[at]
        return stirred(hashed ^ word) | 1
    while at < size:
        memcpy(&word, data + min(at, size - 8), 8)  # the last word overlaps the one before
        hashed, at = stirred(hashed ^ word), at + 8
    return hashed | 1


cdef inline uint64_t stirred(uint64_t bits) noexcept:
    """Return the bits mixed one to one, so that each affects all the others."""
    bits = (bits ^ bits >> 32) * 0xD6E8FEB86659FD93ULL
    bits = (bits ^ bits >> 32) * 0xD6E8FEB86659FD93ULL
    return bits ^ bits >> 32


@cython.final
cdef class Weights:
    """For each feature, what it adds to the score of each class."""

    cdef list names  # of the classes
    cdef Vector rows, weights

    def __init__(self, rows):
        cdef Py_ssize_t room = 16
        cdef uint64_t key
        cdef int start
        numbers = {}
        while room * 2 < len(rows) * 3:
            room *= 2
        self.rows, self.weights = vector(sizeof(Row), room), vector(sizeof(Weight))
        for feature, row in rows.items():
            key, start = hash_feature(feature), self.weights.size
            for name, value in row.items():
                number = numbers.setdefault(name, len(numbers))
                (<Weight*>self.weights.add(1))[0] = Weight(number, value)
            self.find(key)[0] = Row(key, start, self.weights.size)
        self.names = list(numbers)

    def __reduce__(self):
        return Weights, ({},), (self.names, self.rows, self.weights)

    def __setstate__(self, state):
        self.names, self.rows, self.weights = state

    def __contains__(self, feature):
        return self.find(hash_feature(feature)).key != 0

    def scores(self, list features not None):
        """Return the score of each class that the features name, in the order of first mention."""
        cdef Py_ssize_t classes = len(self.names), first = 0, at
        cdef Vector tally = vector(sizeof(int64_t), 3 * classes + 1)
        cdef int64_t* sums = <int64_t*>tally.data
        cdef int64_t* seen = sums + classes
        cdef int64_t* order = seen + classes
        cdef Py_ssize_t count = 0
        cdef Row[LOOKED_UP_AT_ONCE] rows
        cdef Row row
        cdef Weight weight
        while first < len(features):
            for row in rows[: self.look_up(features, first, rows)]:
                for weight in (<Weight*>self.weights.data)[row.start : row.stop]:
                    sums[weight.name] += weight.value
                    order[count] = weight.name  # kept only if it is new, with no branch to miss
                    count += 1 - seen[weight.name]
                    seen[weight.name] = 1
            first += LOOKED_UP_AT_ONCE
        return {self.names[order[at]]: sums[order[at]] for at in range(count)}

    cdef int look_up(self, list features, Py_ssize_t first, Row* rows) except -1:
        """Copy the rows of some features, from the `first` on, and return how many that is."""
        cdef int at, count = min(len(features) - first, LOOKED_UP_AT_ONCE)
        for at in range(count):
            rows[at].key = hash_feature(features[first + at])
            prefetch(self.slot(rows[at].key >> 32))
        for at in range(count):
            rows[at] = self.find(rows[at].key)[0]
            prefetch(<Weight*>self.weights.data + rows[at].start)
        return count

    cdef inline Row* find(self, uint64_t key) noexcept:
        """Point at the row that has this key, or at the free slot where it belongs."""
        cdef uint64_t at = key >> 32
        while self.slot(at).key and self.slot(at).key != key:
            at += 1
        return self.slot(at)

    cdef inline Row* slot(self, uint64_t at) noexcept:
        """Point at a slot of the table, which wraps around."""
        return <Row*>self.rows.data + (at & (self.rows.size - 1))
