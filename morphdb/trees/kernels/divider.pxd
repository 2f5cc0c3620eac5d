cimport cython
cimport morphdb.trees.kernels.constants as c
from morphdb.trees.kernels.cuts cimport Cuts
from morphdb.trees.kernels.derivations cimport Deriver
from morphdb.trees.kernels.index cimport Index
from morphdb.trees.kernels.word_facts cimport Lexicon
from morphdb.trees.kernels.production cimport Derivation

@cython.final
cdef class Division:
    cdef readonly tuple parts, top
    cdef readonly str reason, rule
    cdef readonly Derivation derivation

cdef class Divider:
    cdef readonly Lexicon words
    cdef readonly Index productions
    cdef readonly Cuts cuts
    cdef readonly Deriver deriver
    cdef object affixes, divisions
    cdef frozenset infixes
    cdef bint has_forced, has_removed

    cpdef Division of(self, str key, str tag=*)
    cpdef str tag_of(self, str key)
    cpdef list allowed_cuts(self, str key)
    cdef Division divide(self, str key, str tag)
    cdef Division by_pattern(self, str key, str tag, tuple label, list forced)
    cdef Division by_evidence(self, str key, str tag, tuple label, list forced)
    cdef tuple suffix_outside(self, tuple parts, bint needs_word)
    cdef Division named(self, str key, tuple parts, str tag, str reason)
