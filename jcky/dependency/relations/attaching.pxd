cimport cython

from jcky.dependency.relations.sentence cimport Sentence, TokenTraits

@cython.final
cdef class State:
    cdef readonly Sentence sentence
    cdef readonly list heads, parts
    cdef readonly dict named
    cdef readonly object label
    cdef list _exits

    @cython.locals(word=TokenTraits)
    cpdef list attach(self, choose)
    @cython.locals(top=Py_ssize_t, part=Py_ssize_t, dependent=Py_ssize_t, head=Py_ssize_t)
    cdef Py_ssize_t _join(self, list parts, Py_ssize_t tree_head, choose) except -1
    @cython.locals(at=Py_ssize_t, dependent=Py_ssize_t, head=Py_ssize_t)
    cdef list _allowed_arcs(self, Py_ssize_t top, dict marks)

cdef bint _keeps_stem(TokenTraits dependent, TokenTraits head, bint is_rightward) except -1
cdef bint _agrees_with_bunsetsu(TokenTraits dependent, TokenTraits head) except -1
