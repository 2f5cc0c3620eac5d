cimport cython
cimport morphdb.tagging.kernels.constants as t
cimport morphdb.trees.kernels.constants as c
from morphdb.tagging.kernels.inline cimport expect_item, fill, hash_items, ints_of, mix, unfilled
from morphdb.tagging.kernels.line cimport Line
from morphdb.tagging.kernels.pos cimport PosModel
from morphdb.tagging.kernels.table cimport Table
from morphdb.tagging.kernels.tagger cimport Tagger
from morphdb.trees.kernels.builder cimport Builder, NodeCache, token_code
from morphdb.trees.kernels.index cimport Index, Shape, Subset, Tagged
from morphdb.trees.kernels.nodes cimport Node, classes_of, leaf
from morphdb.trees.kernels.resolution cimport Resolution

@cython.final
cdef class Candidates:
    cdef unsigned long long first, second  # the sequences in which it may come first, and second
    cdef unsigned long long sequences, patterns  # the productions that may split it
    # The bits of the exceptions that name its class: by its length for `Neighbours`, and of one character for `Inside`.
    cdef unsigned int joins_before[c.LONGEST_CLASS + 1]
    cdef unsigned int joins_after[c.LONGEST_CLASS + 1]
    cdef unsigned int splits_before, splits_after

@cython.final
cdef class Sketch:
    cdef unsigned long long opens, follows, spells  # as in a node
    cdef unsigned int joins_before, joins_after  # the bits of the exceptions of `Neighbours` that may name it
    cdef unsigned long long sequences  # those that may split it
    cdef bint is_complex  # it may be split otherwise too

@cython.final
cdef class SketchCache:
    cdef Table places  # in `sketches`, by a word's hash
    cdef Table distinct  # the same, by a sketch's own
    cdef list sketches

    cdef Sketch put(self, unsigned long long code, Sketch sketch)

@cython.final
cdef class Reader:
    cdef Tagger tagger
    cdef PosModel pos
    cdef Table overlay, stated
    cdef Builder builder
    cdef Index index
    cdef Resolution resolution
    cdef bint splits
    cdef Node unread
    cdef list candidates
    cdef Candidates any_tag
    cdef SketchCache cache

    cdef list cells(self, Line line, str key, Subset wanted)
    cdef void read(self, Line line, str key, Subset wanted, list cells) except *
    cdef list sketches(self, Line line, str key)
    cdef void choose(self, Line line, list sketches, Subset wanted, Py_ssize_t count) except *
    cdef Sketch sketch(self, Line line, str key, Py_ssize_t k)
    cdef bint is_complex_pair(self, Line line, str key, Py_ssize_t start, Candidates tags) except -1
    cdef Candidates tags(self, int number)
    cdef Node node(self, Line line, Py_ssize_t k)
    cdef unsigned long long code(self, Line line, Py_ssize_t k) except? 0
    cdef Node found(self, Line line, Py_ssize_t k, unsigned long long code)
    cdef list surnames(self, Line line)
