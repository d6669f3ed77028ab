cimport cython

from jcky.ranking.chunks cimport Chunker

@cython.final
cdef class _Described:
    cdef readonly object chunk, particle, kind, ending, last, first, pos, first_pos, script
    cdef readonly set letters

cdef _Described _NO_CHUNK
cdef tuple _FEW, _TRUTH, _TRUTHS, _LEADS, _LIKENESS, _PARALLEL

cdef class SentenceClues:
    cdef readonly list places, ranked
    cdef Chunker _chunker
    cdef object _valency, _style, _length
    cdef list _described, _row, _padded, _starts, _before, _earlier, _marked
    cdef object _particles, _kinds, _commas, _predicates, _subjects, _topics
    cdef tuple _few, _bucket

    cdef _Described _chunk(self, Py_ssize_t token)
    @cython.locals(before=_Described, after=_Described)
    cpdef tuple side(self, Py_ssize_t token)
    @cython.locals(left=Py_ssize_t, right=Py_ssize_t, forward=bint, shared=Py_ssize_t, few=tuple)
    cpdef tuple between(self, Py_ssize_t dependent, Py_ssize_t head)
    @cython.locals(outer=_Described, ours=_Described, theirs=_Described, last=_Described)
    cpdef tuple reach(self, Py_ssize_t start, Py_ssize_t end)
    @cython.locals(place=Py_ssize_t)
    cdef bint _has_rival(
        self, _Described dependent, int alike, Py_ssize_t start, Py_ssize_t end
    ) except -1
    cdef _cases(self, chunks)

@cython.final
cdef class ForestClues(SentenceClues):
    cdef readonly object labels, matched_tokens
    cdef list _names

    cpdef tuple join(self, Py_ssize_t label, Py_ssize_t head_label, Py_ssize_t lead)

cdef int _likeness(_Described one, _Described other) except -1
