cimport cython

from jcky.dependency.arguments.clues cimport Clues
from jcky.dependency.arguments.traits cimport UnitTraits

@cython.final
cdef class Option:
    cdef readonly object step, value, label
    cdef readonly Py_ssize_t predicate, noun
    cdef readonly list clues, own_clues

@cython.final
cdef class Scene:
    cdef readonly Clues clues
    cdef readonly list units, links, predicates
    cdef list _filled

    cdef _choose_voice(self, Py_ssize_t at, choose)
    cdef _choose_cases(self, Py_ssize_t at, list nouns, choose)
    cdef list _neighbour_options(self, Py_ssize_t at, Py_ssize_t noun, dict filled)
    cdef bint _is_marked(self, Py_ssize_t at, Py_ssize_t noun) except -1
    cdef bint _has_other_object(self, Py_ssize_t noun, dict filled) except -1
    @cython.locals(noun=Py_ssize_t)
    cdef list _neighbours(self, Py_ssize_t at)
    @cython.locals(filled=dict, noun=Py_ssize_t, number=Py_ssize_t)
    cdef _choose_shared(self, Py_ssize_t at, choose)
    cdef bint _can_share(self, Py_ssize_t at, Py_ssize_t noun) except -1
    cdef _choose_members(self, link, choose)
    cdef _take(self, Option option, probability)
