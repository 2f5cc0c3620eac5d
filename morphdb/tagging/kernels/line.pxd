cimport cython
cimport morphdb.tagging.kernels.constants as c
from morphdb.tagging.kernels.inline cimport bytes_of, char_at, fill, hash_items, ints_of, new_text, unfilled

cdef int unit_of(int point, int kind) noexcept nogil
cpdef bint may_hide(str text) except -1

@cython.final
cdef class Line:
    cdef readonly Py_ssize_t capacity, length, count
    cdef bint is_hashed
    cdef readonly bint may_hold_address
    cdef const unsigned int[::1] fold
    cdef const unsigned char[::1] classes
    cdef int[::1] raw, points, units, scores, forward, costs, bigram_values, character_rows, reach_values
    cdef int[::1] search_starts, starts, ends, entries, words, places, tags, two_way_places, skip_rows
    cdef unsigned char[::1] kinds, glue, states, reach, placed, given_names, wanted
    cdef unsigned long long[::1] bigram_codes, matches, search_codes, word_codes, term_sizes, neighbour_codes
    cdef list shared
    cdef int[::1] shared_points

    cdef str string(self, Py_ssize_t k)
    cdef str spelled(self, const int *points, Py_ssize_t start, Py_ssize_t end)
    cpdef list strings(self)
    cpdef load(self, str text)
    cdef void read(self, str text, Py_ssize_t start, Py_ssize_t size) noexcept nogil
    cdef void bind_atoms(self) noexcept nogil
    cdef bint joins(self, Py_ssize_t i) noexcept nogil
    cdef bint follows_year(self, Py_ssize_t i) noexcept nogil
    cdef bint is_sign(self, Py_ssize_t i) noexcept nogil
    cdef bint bridges(self, Py_ssize_t i) noexcept nogil
    cdef void collect(self) noexcept nogil

    # These are compiled into each kernel that calls them.
    cdef inline unsigned long long hash_units(self, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
        return hash_items(self.units, start, end)

    cdef inline unsigned long long hash_points(self, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
        return hash_items(self.points, start, end)
