cimport cython

from jcky.dependency.cut cimport Cut
from jcky.dependency.nodes cimport Join, Node

@cython.final
cdef class TokenTraits:
    cdef readonly object form, lemma, tag, tag_group, kind, shape, category, tail, place
    cdef readonly object named, label
    cdef readonly Py_ssize_t head, bunsetsu, governor
    cdef readonly bint is_word, is_function, leans

cdef TokenTraits _NO_TOKEN

@cython.final
cdef class Sentence:
    cdef readonly list words, phrases
    cdef readonly int edition

    cpdef TokenTraits word(self, Py_ssize_t at)

@cython.locals(top=Node, node=Node, word=TokenTraits, at=Py_ssize_t, group=list)
cpdef Sentence read_sentence(Cut cut, int edition)
cpdef list endings(list kinds, int edition)
cdef TokenTraits _traits(Node node, dict numbers)
cdef _category(Node node)
cdef _tail(list kinds, int edition)
cdef bint _leans(TokenTraits word, TokenTraits before, Py_ssize_t at) except -1
cdef tuple _phrase(Join join, dict numbers)
