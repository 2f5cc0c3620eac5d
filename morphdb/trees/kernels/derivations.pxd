cimport cython
cimport morphdb.trees.kernels.constants as c
from morphdb.tagging.kernels.inline cimport lowest_bit
from morphdb.trees.kernels.index cimport Index
from morphdb.trees.kernels.word_facts cimport Lexicon
from morphdb.trees.kernels.production cimport Derivation, Production, Slot, derivation

@cython.final
cdef class Deriver:
    cdef Index index
    cdef Lexicon words
    cdef object has_name

    cdef Derivation matched(self, str key, str tag)
    cdef Derivation sure(self, str key, str tag)
    cdef Derivation named(self, str key, Py_ssize_t at, str tag)
    cdef Derivation fitting(self, str key, Py_ssize_t at, str tag, unsigned long long usable)
    cdef str tag_of(self, str first, str last)
    cdef bint fits(self, Slot slot, str key) except -1
    cdef list lemma(self, Derivation found, int direction)
    cdef Derivation completed(self, Derivation found, str tag, int direction)
    cdef Derivation accepted(self, Derivation found, str tag)

cdef str joined(tuple parts, list places)
