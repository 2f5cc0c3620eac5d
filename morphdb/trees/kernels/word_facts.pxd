cimport cython
cimport morphdb.tagging.kernels.constants as t
cimport morphdb.trees.kernels.constants as c
from morphdb.tagging.kernels.inline cimport char_at, hash_span, mix
from morphdb.tagging.kernels.table cimport Table
from morphdb.trees.kernels.lists cimport Lists

cdef class Lexicon:
    cdef readonly Lists lists
    cdef Table table
    cdef readonly set edited
    cdef readonly dict tag_lists
    cdef object recorded
    cdef bint compiled
    cdef unsigned char verbs[c.CHARACTER_TABLE]

    cdef int span(self, str key, Py_ssize_t start, Py_ssize_t end) except -1
    cdef void expect(self, str key) noexcept
    cdef int productivity(self, unsigned long long code, int position) noexcept
    cdef unsigned long long tag_code(self, int facts) except? 0
    cpdef int facts(self, str key) except -1
    cpdef tuple tags(self, str key)
    cpdef str main_tag(self, str key, frozenset among=*)
    cpdef int frequency(self, str key) except -1
    cpdef int hint(self, str key) except -1
    cdef bint may_separate(self, int point) except -1
    cpdef bint is_separable(self, str key) except -1
    cpdef bint is_listed(self, str key) except -1
    cpdef bint is_firm(self, str key) except -1
    cpdef object label(self, str key)
