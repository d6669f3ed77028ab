cimport cython

from jcky.dependency.nodes cimport Node, Nodes

@cython.final
cdef class Cut:
    cdef readonly object analysis, phrases
    cdef readonly Nodes nodes
    cdef readonly list words, by_tags, groups, joined
    cdef bint _is_head_final
    cdef set _markup

    cpdef list without_markup(self, list nodes)
    @cython.locals(node=Node)
    cpdef Node top(self, list group)
    @cython.locals(node=Node, least=Py_ssize_t)
    cpdef list nearest_root(self, list group)
    cpdef bint leans_left(self, list group) except -1
    cdef list _grouped_by_tags(self, text)
    @cython.locals(group=list, node=Node, first=Py_ssize_t, at=Py_ssize_t)
    cdef list _cut_at_phrases(self)
    cdef list _joined(self)

@cython.locals(node=Node)
cpdef list tokens_of(list nodes)
cdef set _skipped_markup(markup, list nodes)
@cython.locals(
    node=Node, at=Py_ssize_t,
    takes_next=bint, only_marks=bint, is_sign=bint, opens=bint, begins=bint,
)
cdef list _grouped(list nodes, list words)
@cython.locals(last=Node, node=Node)
cdef bint _begins_group(Node word, list group) except -1
cdef bint _is_opening_bracket(token) except -1
cdef _part_with(token, parts)
cdef list _dislocated_words(tree)
cdef list _tokens_under(part)
