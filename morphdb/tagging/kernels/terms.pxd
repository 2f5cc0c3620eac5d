cimport cython
cimport morphdb.tagging.kernels.constants as c
from morphdb.tagging.kernels.cutter cimport Cutter
from morphdb.tagging.kernels.inline cimport highest_bit, ints_of, mix, new_term
from morphdb.tagging.kernels.line cimport Line
from morphdb.tagging.kernels.table cimport Table

ctypedef int WordPlaces[c.MAX_WORD + 1]

@cython.final
cdef class TermFinder:
    cdef Cutter cutter
    cdef Table overlay
    cdef object cuts
    cdef frozenset stated

    cdef void mark_line(self, Line line) except *
    cdef bint mark_token(self, Line line, Py_ssize_t start, Py_ssize_t end) except -1
    cdef void mark_parts(self, Line line, Py_ssize_t start, Py_ssize_t end, bint known) except *
    cdef int cover(self, Line line, Py_ssize_t start, Py_ssize_t end) noexcept nogil
    cdef void mark_longer(self, Line line, Py_ssize_t k) noexcept nogil
    cdef void mark_pair(self, Line line, Py_ssize_t start) noexcept nogil
    cdef void mark_word(self, Line line, Py_ssize_t start, Py_ssize_t end) noexcept nogil
    cdef int lists(self, Line line, Py_ssize_t start, Py_ssize_t end) noexcept nogil
