cimport cython
from morphdb.trees.kernels.lists cimport Lists
from morphdb.trees.kernels.matcher cimport Matcher, Pattern, matcher

@cython.final
cdef class Slot:
    cdef frozenset tags
    cdef str among, unless, tag
    cdef int shortest, longest
    cdef bint firm, is_given_name

    cdef bint has_shape(self, Py_ssize_t size, frozenset lists) except -1
    cdef bint allows(self, frozenset lists) except -1
    cdef bint takes(self, str tag) except -1

cdef class Production

@cython.final
cdef class Derivation:
    cdef readonly Production production
    cdef readonly tuple parts
    cdef list slots

@cython.final
cdef class Production:
    cdef readonly int order
    cdef readonly object rule, form
    cdef readonly str name
    cdef int rule_start, check
    cdef unsigned long long bit
    cdef str tag
    cdef object guard
    cdef bint separable
    cdef Lists lists
    cdef list slots, lemmas
    cdef Pattern pattern, spread, seam
    cdef Slot anchor
    cdef frozenset inside

    cdef Slot slot(self, Py_ssize_t place)
    cdef Derivation by_pattern(self, str key)
    cdef Derivation by_spread(self, str key)
    cdef Derivation by_parts(self, tuple parts)

cdef Derivation derivation(Production production, tuple parts, list slots)
cdef list free_slots(Py_ssize_t count)
