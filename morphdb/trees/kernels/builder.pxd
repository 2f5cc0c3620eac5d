cimport cython
cimport morphdb.trees.kernels.constants as c
from morphdb.tagging.kernels.inline cimport hash_span
from morphdb.tagging.kernels.table cimport Table
from morphdb.trees.kernels.derivations cimport Deriver, joined
from morphdb.trees.kernels.divider cimport Divider, Division
from morphdb.trees.kernels.index cimport Index
from morphdb.trees.kernels.word_facts cimport Lexicon
from morphdb.trees.kernels.nodes cimport Node, leaf, parent
from morphdb.trees.kernels.production cimport Derivation, Production, Slot, derivation, free_slots

@cython.final
cdef class Builder:
    cdef readonly object store, fold
    cdef readonly Divider structures
    cdef readonly Index productions
    cdef readonly Lexicon words
    cdef Deriver deriver
    cdef Table edited
    cdef object tokens, joined, names

    cpdef int status(self, str key) except -1
    cdef bint is_edited(self, str key) except -1
    cdef Node piece(self, str text, str key, str tag, tuple cuts)
    cdef Node named(self, Node surname, Node given)
    cdef Node built(self, str text, str key, str tag, tuple cuts)
    cdef Node join(self, Production production, tuple nodes)
    cdef Node match(self, Derivation found, tuple nodes)
    cdef Node over(self, Derivation found, tuple nodes)
    cdef Node assemble(self, Derivation found, str text, str tag, tuple cuts, dict placed)
    cdef tuple children(self, str text, tuple parts, list slots, tuple cuts, dict placed)
    cdef Node given_name(self, str text, str key, str tag)
    cdef Node parent(self, str rule, str tag, tuple children, tuple cuts)
    cdef Node admitted(self, Node node)
    cdef Node offered(self, Node node)
