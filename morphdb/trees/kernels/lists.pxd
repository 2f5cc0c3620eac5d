cimport morphdb.trees.kernels.constants as c
from morphdb.tagging.kernels.inline cimport char_at, hash_span
from morphdb.tagging.kernels.table cimport Table

cdef class Lists:
    cdef readonly Table trie
    cdef Table table
    cdef list views, numbered
    cdef dict sets
    cdef int alphabets
    cdef Py_ssize_t longest_ending
    cdef unsigned char may_end[c.CHARACTER_TABLE]
    cdef int of_character[c.CHARACTER_TABLE]  # the table's values, without a search

    cdef int value(self, str key, Py_ssize_t start, Py_ssize_t end) noexcept
    cdef int kind(self, str key, Py_ssize_t start, Py_ssize_t end) noexcept
    cdef frozenset of_kind(self, int kind)
    cpdef frozenset holding(self, str key)
    cpdef bint has(self, str name, str key) except -1
