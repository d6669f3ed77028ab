# Undoing the conversion to CNF for one tree, if no phrase is empty. The twin of
# `TreeBuilder._join` in cky/tree_builder.py.

cdef struct Part:
    int size, head  # how many children a node gives its parent, and which of them is the head
    int first_mark  # the marks from there on are its own and those of the parts after it


@cython.final
cdef class Outline:
    """The words and phrases of one tree, children first, with helpers spliced out."""

    cdef list steps
    cdef list marks  # the index of a child in its part, and its relation
    cdef Vector parts  # a stack

    def __cinit__(self):
        self.steps, self.marks, self.parts = [], [], vector(sizeof(Part))

    cdef int add_word(self, item) except -1:
        """Add a word to the steps, and put a part with just that word on the stack."""
        self.steps.append(item)
        (<Part*>self.parts.add(1))[0] = Part(1, 0, len(self.marks))
        return 0

    cdef int join(self, bint binary, bint head_is_right, tuple relations) except -1:
        """Apply a production to the top part of the stack, or merge the top two if `binary`."""
        self.parts.size -= binary
        cdef Part* part = <Part*>self.parts.data + self.parts.size - 1
        cdef Py_ssize_t at
        if binary:
            part[1].head += part.size
            for at in range(part[1].first_mark, len(self.marks)):
                self.marks[at] = self.marks[at][0] + part.size, self.marks[at][1]
        for at in range(min(len(relations), 1 + binary)):
            if relations[at]:
                self.marks.append((part[at].head, relations[at]))
        if binary:
            part.size, part.head = part.size + part[1].size, part[head_is_right].head
        return 0

    cdef int add_phrase(self, int symbol, double score) except -1:
        """Make a phrase of the top part's children, which leaves it that one child."""
        cdef Part* part = <Part*>self.parts.data + self.parts.size - 1
        marks = self.marks[part.first_mark :]
        del self.marks[part.first_mark :]
        self.steps.append((symbol, part.size, part.head, score + 0.0, marks))  # never -0.0
        part.size, part.head = 1, 0
        return 0
