cimport cython
cimport morphdb.trees.kernels.constants as c
from morphdb.tagging.kernels.inline cimport hash_span, mix
from morphdb.tagging.kernels.table cimport Table
from morphdb.trees.kernels.derivations cimport Deriver, joined
from morphdb.trees.kernels.divider cimport Divider, Division
from morphdb.trees.kernels.index cimport Index, Subset
from morphdb.trees.kernels.word_facts cimport Lexicon
from morphdb.trees.kernels.nodes cimport Node, leaf, parent
from morphdb.trees.kernels.production cimport Derivation, Production, Slot, derivation, free_slots
from morphdb.trees.kernels.resolution cimport Resolution

cdef unsigned long long token_code(unsigned long long text_code, str tag) noexcept

@cython.final
cdef class NodeCache:
    cdef Table places  # in `nodes`
    cdef list nodes

    cdef Node get(self, unsigned long long code)
    cdef put(self, Node node)

@cython.final
cdef class Builder:
    cdef readonly object store, fold
    cdef readonly Divider structures
    cdef readonly Index productions
    cdef readonly Lexicon words
    cdef Deriver deriver
    cdef Table edited
    cdef NodeCache cache
    cdef dict joined
    cdef object names
    cdef bint has_edits
    cdef Resolution resolution
    cdef Subset splitting  # the productions that may change the profile's cut by taking a word apart
    cdef bint splits_any  # the profile may split any long word, whatever its rule

    cpdef int status(self, str key) except -1
    cdef bint is_edited(self, str key) except -1
    cdef Node piece(self, str text, str key, str tag, tuple cuts)
    cdef Node token(self, str text, str key, str tag)
    cdef Node new_token(self, unsigned long long code, str text, str key, str tag)
    cdef bint may_split(self, Node node) except -1
    cdef Node joint(self, Production production, tuple nodes)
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
