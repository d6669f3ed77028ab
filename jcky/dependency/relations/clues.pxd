cimport cython

from jcky.dependency.relations.attaching cimport State
from jcky.dependency.relations.sentence cimport Sentence, TokenTraits

@cython.locals(at=Py_ssize_t, same=bint)
cpdef list pair_clues(State state, Py_ssize_t left, Py_ssize_t right)

@cython.final
cdef class Arcs:
    cdef readonly Sentence sentence
    cdef list _heads, _dependents, _markers

    @cython.locals(head=Py_ssize_t)
    cpdef list relation_clues(self, Py_ssize_t at)
    @cython.locals(head=Py_ssize_t, other=Py_ssize_t, far=Py_ssize_t, is_top=bint)
    cdef list _between_bunsetsu(self, Py_ssize_t at, TokenTraits d, TokenTraits h)
    @cython.locals(is_ascii=bint)
    cpdef list tag_clues(self, Py_ssize_t at)
    @cython.locals(other=Py_ssize_t)
    cdef _marker(self, Py_ssize_t at)

cpdef list clues_of_relation(TokenTraits word, relation)
