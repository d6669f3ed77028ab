cimport cython

@cython.final
cdef class Node:
    cdef readonly object token, leaf, category, phrase, relation
    cdef readonly Node head
    cdef readonly Py_ssize_t start, depth

@cython.final
cdef class Join:
    cdef readonly object label
    cdef readonly list parts
    cdef readonly Node head

@cython.final
cdef class Nodes:
    cdef readonly list all, joins, words
    cdef readonly set openings
    cdef object _side
    cdef dict _closing

    @cython.locals(node=Node, top=Node)
    cdef _read_trees(self, list trees)
    cdef Node _read_tree(self, tree)
    @cython.locals(head=Node, node=Node)
    cdef Node _read_word(self, word)
    @cython.locals(head=Node, node=Node, at=Py_ssize_t)
    cdef Node _read_phrase(self, phrase, list heads)
    @cython.locals(node=Node)
    cdef _add_outsiders(self, tokens)
    cdef Node _outsider(self, token)
    @cython.locals(node=Node, root=Node)
    cdef _add_flat(self, tokens)
    @cython.locals(node=Node, above=Node, steps=Py_ssize_t)
    cdef _measure_depths(self)

cdef list _parents_first(tree)
