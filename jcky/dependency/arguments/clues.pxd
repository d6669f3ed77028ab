cimport cython

from jcky.dependency.arguments.traits cimport UnitTraits, Verb

@cython.final
cdef class Clues:
    cdef list _traits

    cpdef UnitTraits unit(self, Py_ssize_t at)
    cpdef bint stands_out(self, Py_ssize_t at, Py_ssize_t noun) except -1
    cpdef bint may_be_member(self, Py_ssize_t at) except -1
    cpdef list of_marked(self, Py_ssize_t at, Py_ssize_t noun)
    @cython.locals(odds=int, is_head=bint, is_modified=bint)
    cpdef list of_hidden(self, Py_ssize_t at, Py_ssize_t noun, dict filled)
    cpdef list of_unfilled(self, Py_ssize_t at, dict filled)
    @cython.locals(
        up=list, down=list, lower=UnitTraits,
        alive=bint, is_before=bint, has_own=bint, is_alike=bint,
    )
    cpdef list of_shared(self, Py_ssize_t at, Py_ssize_t noun, dict filled)
    cpdef list of_fits(self, Py_ssize_t at, Py_ssize_t noun, tuple cases)
    cpdef list of_member(self, Py_ssize_t at, step)
    cdef str _cases(self, Py_ssize_t at, dict filled)
    cdef str _waiting(self, Py_ssize_t at, Py_ssize_t noun, dict filled)
    cdef _lemma(self, Py_ssize_t at)
    @cython.locals(each=Py_ssize_t)
    cdef bint _have_other_subject(self, list units, Py_ssize_t noun) except -1
    cdef tuple _path(self, Py_ssize_t one, Py_ssize_t other)
    @cython.locals(up=list, down=list)
    cdef tuple _kinship(self, Py_ssize_t at, Py_ssize_t other)

cdef bint _is_adverb(UnitTraits unit) except -1
cdef int _odds_of_object(frame, list fits) except? -1
cdef list _clues_of_likely_cases(frame, list fits, str has)
cdef list _amount(name, int value)
cdef int _rounded(value, int most) except? -1
