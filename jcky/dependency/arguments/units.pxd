cimport cython

from jcky.dependency.cut cimport Cut
from jcky.dependency.nodes cimport Node

@cython.locals(node=Node, top=Node, phrase=_Phrase, group=list, at=Py_ssize_t)
cpdef list read_units(Cut cut)
@cython.locals(group=list, head=Node)
cdef tuple _regrouped(Cut cut)
cdef _add_to_group(list groups, dict owners, Py_ssize_t at, list nodes)
@cython.locals(at=Py_ssize_t, noun=Node, after=Node, node=Node, group=list)
cdef list _split_groups(Cut cut)
@cython.locals(node=Node)
cdef Py_ssize_t _end_of_bracket(Cut cut, list group, Node head) except -1
@cython.locals(first=Node)
cdef bint _continues(Cut cut, list before, list group) except -1

@cython.final
cdef class _Phrase:
    cdef readonly list nodes, tokens
    cdef readonly bint has_comma
    cdef Py_ssize_t _last, _start, _marked
    cdef object _category, _marker
    cdef bint _is_noun

    @cython.locals(first=Py_ssize_t, at=Py_ssize_t, node=Node)
    cdef _find_stem(self)
    cpdef nominal(self, top)
    cpdef verbal(self, list below, top)
    cdef bint _is_used_as_noun(self) except -1
    cdef bint _is_verb_stem(self) except -1
    cdef _end_of_clause(self, top)
    @cython.locals(node=Node)
    cdef bint _has_copula(self, Py_ssize_t last) except -1
    cdef _key_and_kind(self, list below)
    cdef _without_ending(self, list below)
    cdef _marker_after(self, Py_ssize_t last)

cdef _as_noun(token)
cdef _as_verb(token)
cdef _verb_of_stem(token)
cdef bint _can_be_stem(token) except -1
cdef bint _is_stem_part(token) except -1
