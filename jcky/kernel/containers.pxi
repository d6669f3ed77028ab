# The arrays and tables that the other parts are built of.
#
# All memory belongs to a Vector, so an exception leaks nothing and a failed request is MemoryError.

@cython.final
cdef class Vector:
    """A growing array of items of `width` bytes. Pointers into it hold until it next grows."""

    cdef char* data
    cdef Py_ssize_t width, size, room

    def __dealloc__(self):
        PyMem_Free(self.data)

    def __reduce__(self):
        return _vector_of, (self.width, self.data[: self.size * self.width])

    cdef inline int* ints(self) noexcept:
        """Point at the items as ints."""
        return <int*>self.data

    cdef inline double* floats(self) noexcept:
        """Point at the items as doubles."""
        return <double*>self.data

    cdef list float_list(self):
        """Return the items as a Python list of floats."""
        return [number for number in self.floats()[: self.size]]

    cdef inline void* add(self, Py_ssize_t count) except NULL:
        """Append items that are not yet set, and point at the first."""
        if self.size + count > self.room:
            self.reserve(self.size + count)
        self.size += count
        return self.data + (self.size - count) * self.width

    cdef inline void* add_zeros(self, Py_ssize_t count) except NULL:
        """Append items that are all zero, and point at the first."""
        return memset(self.add(count), 0, count * self.width)

    cdef inline int push(self, int value) except -1:
        """Append one int."""
        (<int*>self.add(1))[0] = value
        return 0

    cdef int reserve(self, Py_ssize_t size) except -1:
        """Make room for `size` items, and for half as many again."""
        cdef Py_ssize_t room = numbered(size) + size // 2
        cdef void* data = PyMem_Realloc(self.data, room * self.width)
        if data == NULL:
            raise MemoryError
        self.data, self.room = <char*>data, room
        return 0


cdef Vector vector(Py_ssize_t width, Py_ssize_t size=0):
    """Return a new vector of `size` items of `width` bytes, all zero."""
    cdef Vector made = Vector.__new__(Vector)
    made.width, made.size, made.room = width, size, max(numbered(size), 16)
    made.data = <char*>PyMem_Calloc(made.room, width)
    if made.data == NULL:
        raise MemoryError
    return made


def _vector_of(Py_ssize_t width, bytes data not None):
    """Make a vector again from its pickled bytes."""
    cdef Vector made = vector(width, len(data) // width)
    memcpy(made.data, <char*>data, made.size * width)
    return made


cdef Vector ints_of(numbers):
    """Return a vector of the ints in a Python iterable."""
    cdef Vector made = vector(sizeof(int))
    for number in numbers:
        made.push(number)
    return made


cdef inline Py_ssize_t numbered(Py_ssize_t count) except -1:
    """Return the count, or raise MemoryError if C ints cannot number so many things."""
    if count >= INT_MAX:
        raise MemoryError
    return count


cdef inline int below(Py_ssize_t number, Py_ssize_t limit) except -1:
    """Return the number, or raise IndexError unless it is from 0 to `limit` - 1.

    Every number that comes from Python passes here before it indexes memory.
    """
    if not 0 <= number < limit:
        raise IndexError(number)
    return <int>number


cdef struct Slot:
    int first, second, third
    int value  # 0 in a free slot


@cython.final
cdef class Memo:
    """A hash table from three ints to an int above 0."""

    cdef Vector slots
    cdef Py_ssize_t used

    def __cinit__(self):
        self.slots = vector(sizeof(Slot), 128)

    cdef inline int get(self, int first, int second, int third) noexcept:
        """Return the value of this key, or 0 if it has none."""
        return self.find(first, second, third).value

    cdef int put(self, int first, int second, int third, int value) except -1:
        """Store the value of a new key, and return that value."""
        cdef Vector old = self.slots
        cdef Slot* slots = <Slot*>old.data
        cdef Py_ssize_t at
        self.used += 1
        if self.used * 4 > old.size * 3:
            self.slots = vector(sizeof(Slot), old.size * 2)
            for at in range(old.size):
                if slots[at].value:
                    self.find(slots[at].first, slots[at].second, slots[at].third)[0] = slots[at]
        self.find(first, second, third)[0] = Slot(first, second, third, value)
        return value

    cdef inline Slot* find(self, int first, int second, int third) noexcept:
        """Point at the slot that has this key, or at the free slot where it belongs."""
        cdef uint64_t odd = 0x9E3779B97F4A7C15ULL
        cdef uint64_t at = ((<uint64_t>first * odd + second) * odd + third) * odd >> 32
        cdef Slot* slot
        while True:
            slot = <Slot*>self.slots.data + (at & (self.slots.size - 1))
            if not slot.value:
                return slot
            if slot.first == first and slot.second == second and slot.third == third:
                return slot
            at += 1


@cython.final
cdef class View:
    """A read-only list whose items are made when they are first asked for."""

    cdef list made
    cdef object make, check

    def __init__(self, Py_ssize_t size, make, check):
        self.made, self.make, self.check = [None] * size, make, check

    def __len__(self):
        return len(self.made)

    def __getitem__(self, index):
        if isinstance(index, slice):
            return [self[at] for at in range(len(self.made))[index]]
        item = self.made[index]
        if item is None:
            item = self.made[index] = self.make(index % len(self.made))
        return item

    def __iter__(self):
        cdef Py_ssize_t at
        for at in range(len(self.made)):
            if at % 64 == 63:
                self.check()
            yield self[at]

    def __reduce__(self):
        return list, (list(self),)
