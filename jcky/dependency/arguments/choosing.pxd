cimport cython

from jcky.dependency.arguments.scene cimport Option

@cython.final
cdef class WeightedChooser:
    cdef object _weights, _learnt
    cdef dict _sums

    cdef _score(self, Option option)
    cdef dict _scores(self, list clues)

cpdef list softmax(list scores)
