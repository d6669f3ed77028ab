cimport cython

cdef int _USUAL_KINDS, _USUAL_HABITS, _UNSEEN_NOUNS

@cython.final
cdef class KindHabits:
    cdef readonly dict counts, shares, case_shares
    cdef readonly double weight, all_phrases

@cython.final
cdef class NounHabits:
    cdef readonly object lemma, kind
    cdef readonly KindHabits of_kind
    cdef readonly double phrases
    cdef dict _counts

    @cython.locals(own=double, of_kind=double)
    cpdef double share(self, case) except? -1

@cython.final
cdef class Slot:
    cdef readonly object phrases
    cdef object _read
    cdef tuple _counts

    @cython.locals(
        kinds=dict, nouns=dict, unseen=double, of_kind=double, phrases=double, by_kind=double,
        by_habit=double, seen=double, by_noun=double, whole=double,
    )
    cpdef fit(self, NounHabits noun, case)
    cdef tuple _all_counts(self)

@cython.locals(slot=Slot)
cpdef list fits(dict slots, NounHabits noun, tuple cases)
@cython.locals(words=list, at=Py_ssize_t)
cpdef dict read_counts(str text)
