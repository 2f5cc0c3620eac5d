cimport cython
cimport morphdb.trees.kernels.constants as c
from morphdb.tagging.kernels.inline cimport char_at, hash_span, mix
from morphdb.tagging.kernels.table cimport Table
from morphdb.trees.kernels.nodes cimport Node, classes_of, names_of

@cython.final
cdef class Side:
    cdef Table bits
    cdef int of_any

    cdef int of_word(self, str key, Py_ssize_t start, Py_ssize_t end) noexcept
    cdef int of_class(self, str name) noexcept
    cdef int of(self, str key, Py_ssize_t start, Py_ssize_t end, list classes) except -1

@cython.final
cdef class Resolution:
    cdef readonly list parameters
    cdef object words, cohesion, joins
    cdef dict values, exceptions
    cdef set by_standing
    cdef Side joins_before, joins_after, splits_before, splits_after
    cdef bint joins_tokens, splits_leaves, by_length

    cpdef str of(self, Node node)
    cpdef dict gaps(self, Node node)
    cdef str exception(self, str rule, list applicable)
    cdef str standing(self, str rule, str key)
    cdef str of_gap(self, str rule, tuple left, tuple right, str key)
    cdef dict inside(self, Node leaf)
    cdef bint join(self, Node left, Node right) except -1

cpdef list inner_gaps(Node leaf)
