cimport cython

cdef Py_ssize_t _NOBODY

@cython.final
cdef class _ChunkToken:
    cdef readonly object surface, pos, lemma, lower, conj_form, sense, category
    cdef readonly bint is_mark, is_function, is_nominal, is_noun_suffix, is_helping

@cython.final
cdef class Chunker:
    cdef object _lattice
    cdef list _words, _after, _before, _chunks

    @cython.locals(word=_ChunkToken)
    cpdef list ranked(self, bint bound_nouns)
    @cython.locals(word=_ChunkToken)
    cpdef style(self)
    cdef _ChunkToken _word(self, Py_ssize_t at)
    cpdef chunk(self, Py_ssize_t head)
    cdef bint _joins(self, Py_ssize_t left, Py_ssize_t right) except -1
    @cython.locals(after=Py_ssize_t)
    cdef list _trailing(self, Py_ssize_t head)
    cdef _describe(self, Py_ssize_t head, list trailing)
    cdef bint _is_postposition(self, Py_ssize_t head, end) except -1

cdef tuple _cut_between(_ChunkToken left, _ChunkToken right)
cdef bint _ends_in_pair(list words) except -1
cdef _type(kind, pos, list words)
cdef _use(kind, role)
cdef _role(form, is_last)
cdef bint _helps(_ChunkToken before, _ChunkToken word) except -1
cdef _kind(pos, list words)
cdef _sense(lemma, pos)
cdef _particle_name(_ChunkToken word)
cdef _mark_class(_ChunkToken word)
