cimport cython

@cython.final
cdef class Valency:
    cdef object _tokens
    cdef dict _frames, _nouns

    cpdef tuple between(self, dependent, ours, head, theirs)
    cdef _frame(self, token)
    cdef _noun(self, token)

@cython.locals(odds=double, top=double, best=Py_ssize_t, at=Py_ssize_t)
cdef tuple _rate(frame, noun, tuple cases)
cdef str _grade(share)
