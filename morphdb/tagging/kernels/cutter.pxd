cimport cython
from morphdb.tagging.kernels.inline cimport mix, prefetch
from morphdb.tagging.kernels.line cimport Line
from morphdb.tagging.kernels.table cimport Table

@cython.final
cdef class Cutter:
    cdef const unsigned short[::1] ids
    cdef const unsigned long long[::1] weights
    cdef int transitions[16]
    cdef Table lexicon
    cdef int first_pair_row
    cdef int[::1] nowhere
    cdef unsigned long long skip_mask

    cdef void match(self, Line line, int held_out) noexcept nogil
    cdef void score(self, Line line, int[::1] out) noexcept nogil
    cdef void decode(self, Line line) noexcept nogil
    cdef void price_cuts(self, Line line) noexcept nogil
    cdef bint is_listed(self, Line line, Py_ssize_t start, Py_ssize_t end) noexcept nogil
