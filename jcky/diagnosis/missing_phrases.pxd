cimport cython

@cython.final
cdef class _Finder:
    cdef object _table
    cdef list _rows, _table_rows, _expansions, _with_empty
    cdef dict _places, _starts, _lefts

    @cython.locals(row=dict, fresh=dict)
    cpdef spread(self, start)
    @cython.locals(row=dict, expansions=dict, missing=dict)
    cdef _expand(self, symbol, start, ends, dict found)
    cdef list _missing_lefts(self, symbol, ends)
    cdef _starts_of(self, symbol, ends)
