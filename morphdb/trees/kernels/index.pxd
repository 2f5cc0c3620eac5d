cimport cython
cimport morphdb.trees.kernels.constants as c
from morphdb.tagging.kernels.inline cimport char_at, mix
from morphdb.trees.kernels.lists cimport Lists
from morphdb.trees.kernels.matcher cimport Matcher, Pattern, matcher
from morphdb.trees.kernels.nodes cimport Node
from morphdb.trees.kernels.production cimport Production, Slot

@cython.final
cdef class Subset:
    cdef unsigned long long sequences, patterns

@cython.final
cdef class Shape:
    cdef int kind
    cdef unsigned long long first[c.LONG + 1]
    cdef unsigned long long second[c.LONG + 1]

@cython.final
cdef class Tagged:
    cdef unsigned long long first, second
    cdef Subset inside

@cython.final
cdef class Cue:
    cdef Pattern pattern
    cdef unsigned long long patterns
    cdef bint is_repeat

@cython.final
cdef class Index:
    cdef readonly list all
    cdef readonly Subset up, down
    cdef Lists lists
    cdef list sequences, patterns, cues, recent
    cdef dict shapes, tags
    cdef unsigned long long sure, having_signs
    cdef int repeats
    cdef unsigned long long spellers[c.CHARACTER_TABLE]
    cdef unsigned long long signs[c.CHARACTER_TABLE]
    cdef unsigned char cue_table[c.CHARACTER_TABLE]

    cdef Cue cue(self, int number)
    cdef Shape shape(self, str key, Py_ssize_t start, Py_ssize_t end)
    cdef Tagged tagged(self, str tag)
    cdef void offer(self, Node node) except *
    cdef unsigned long long fitting(self, str key, Py_ssize_t at, unsigned long long usable) except? 1
    cdef unsigned long long matching(self, str key, unsigned long long usable) except? 1
    cpdef bint may_divide(self, str key, str tag, Subset among) except -1
    cdef bint may_match_pair(self, str key, Py_ssize_t start, unsigned long long usable) except -1
    cdef unsigned long long spelling(self, str key, Py_ssize_t start, Py_ssize_t end, unsigned long long bits) noexcept
    cdef unsigned long long with_signs(self, str key, Py_ssize_t start, unsigned long long bits) noexcept
    cdef int cues_at(self, str key, Py_ssize_t at) noexcept
