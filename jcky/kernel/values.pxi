# Making frozen dataclasses. The twin of their own `__init__`, which takes five times as long.

@cython.final
cdef class Maker:
    """Makes values of one frozen dataclass, given all its fields in order."""

    cdef object kind, new
    cdef tuple fields

    def __init__(self, kind, tuple fields not None):
        self.kind, self.new, self.fields = kind, object.__new__, fields

    def __call__(self, *values):
        cdef Py_ssize_t at
        if len(values) != len(self.fields):
            raise TypeError(f"{self.kind.__name__} has {len(self.fields)} fields.")
        made = self.new(self.kind)
        for at in range(len(values)):
            PyObject_GenericSetAttr(made, self.fields[at], values[at])
        return made
