# cython: language_level=3, auto_pickle=False, binding=False, cdivision=True
"""One extension module, in parts. `_native.pyi` says what each name does.

The GIL is held throughout. Long loops call `check`, which is Python code, so that is where time
limits, Ctrl-C and other threads get their turn. Nothing that threads share changes once it is made.
"""

cimport cython
from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.mem cimport PyMem_Calloc, PyMem_Free, PyMem_Realloc
from cpython.object cimport PyObject_GenericSetAttr
from cpython.unicode cimport PyUnicode_DATA, PyUnicode_GET_LENGTH, PyUnicode_KIND
from libc.limits cimport INT_MAX
from libc.math cimport INFINITY, exp, fabs, log, rint, sqrt
from libc.stdint cimport int8_t, int64_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

include "containers.pxi"
include "table.pxi"
include "forest.pxi"
include "outline.pxi"
include "scores.pxi"
include "outside.pxi"
include "features.pxi"
include "learning.pxi"
include "weights.pxi"
include "values.pxi"
