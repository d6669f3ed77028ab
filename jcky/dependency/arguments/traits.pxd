cimport cython

@cython.final
cdef class Verb:
    cdef readonly object frame, name, form, shares

@cython.final
cdef class UnitTraits:
    cdef readonly Py_ssize_t head
    cdef readonly object relation, noun, lemma, tag, kind, marker, marked_case, case
    cdef readonly object link, aspect, step, own_step
    cdef readonly bint has_comma, is_noun, is_predicate, is_animate, is_relative
    cdef readonly bint is_willed, is_negated, is_past
    cdef readonly list dependents, ancestors, roles
    cdef object _verbal
    cdef Verb _verb

    cpdef describe(self, unit)
    cpdef Verb verb(self)

@cython.locals(own=UnitTraits, head=UnitTraits, at=Py_ssize_t, above=Py_ssize_t)
cpdef list read_traits(list units)
cdef bint _is_relative(UnitTraits predicate, UnitTraits head) except -1
cdef bint _is_quoted(link) except -1
