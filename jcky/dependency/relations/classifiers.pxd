cimport cython

from jcky.dependency.relations.attaching cimport State
from jcky.dependency.relations.clues cimport Arcs
from jcky.dependency.relations.sentence cimport Sentence, TokenTraits

@cython.final
cdef class Labeller:
    cdef object _arcs, _relations, _tags, _topics
    cdef readonly int edition

    @cython.locals(at=Py_ssize_t, heads=list, relations=list)
    cpdef list label(self, Sentence sentence, dict roles)
    cdef _relation(self, Arcs arcs, Py_ssize_t at, Py_ssize_t head, dict roles)
    cdef dict _relation_scores(self, Arcs arcs, Py_ssize_t at)
    cdef _upos(self, Arcs arcs, Py_ssize_t at, relation)

@cython.locals(top=cython.longlong, score=cython.longlong, is_first=bint)
cpdef best(dict scores, default, barred=*)
@cython.locals(dependent=Py_ssize_t, head=Py_ssize_t)
cpdef list arc_scores(weights, State state, list arcs)
cpdef str direction(Py_ssize_t dependent, Py_ssize_t head)
cdef bint _is_helper(TokenTraits word) except -1
