cimport cython

from jcky.dependency.relations.sentence cimport Sentence, TokenTraits

@cython.locals(at=Py_ssize_t, head=Py_ssize_t)
cpdef tuple with_regular_endings(Sentence sentence, list heads, list relations)
cdef bint _is_ending(Py_ssize_t at, list heads, list relations) except -1
cdef bint _is_inside_phrase(TokenTraits word) except -1
cdef bint _continues_expression(Sentence sentence, Py_ssize_t at) except -1
cdef bint _is_on_stem(Sentence sentence, Py_ssize_t at, list heads) except -1
