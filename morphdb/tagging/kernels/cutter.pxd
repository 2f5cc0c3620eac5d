cimport cython
cimport morphdb.tagging.kernels.constants as c
from morphdb.tagging.kernels.inline cimport bytes_of, hash_span, ints_of, mix, prefetch
from morphdb.tagging.kernels.line cimport Line
from morphdb.tagging.kernels.table cimport Table

ctypedef int StateScores[c.STATES]
ctypedef int GlueScores[2 * c.GLUES]

@cython.final
cdef class Cutter:
    cdef const unsigned short[::1] ids
    cdef const unsigned long long[::1] weights
    cdef int transitions[c.TRANSITIONS]
    cdef Table lexicon
    cdef int first_pair_row
    cdef Table neighbours

    cpdef void cut(self, Line line) noexcept nogil
    cdef Py_ssize_t match(self, Line line, int held_out, Py_ssize_t size, Py_ssize_t waiting) noexcept nogil
    cdef void score(self, Line line, int held_out, int *out) noexcept nogil
    cdef void decode(self, Line line) noexcept nogil
    cdef void price_cuts(self, Line line) noexcept nogil
    cdef bint is_listed(self, Line line, Py_ssize_t start, Py_ssize_t end) noexcept nogil
