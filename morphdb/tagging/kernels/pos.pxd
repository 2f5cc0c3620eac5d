cimport cython
cimport morphdb.tagging.kernels.constants as c
from morphdb.tagging.kernels.inline cimport hash_span, mix, new_token, prefetch
from morphdb.tagging.kernels.line cimport Line
from morphdb.tagging.kernels.table cimport Table

ctypedef unsigned long long FeatureValues[c.TAGGER_FEATURES]
ctypedef unsigned long long WindowCodes[c.WINDOW]
ctypedef int WindowValues[c.WINDOW]

@cython.final
cdef class PosModel:
    cdef Table words
    cdef Table listed  # the tag that the dictionaries suggest, plus 1, and above it how sure that is
    cdef const signed char[::1] weights  # a feature's hash is the place of its weight for tag 0
    cdef const int[::1] offsets  # where each class's tags start in `choices`
    cdef const unsigned char[::1] choices
    cdef unsigned long long mask
    cdef readonly list names
    cdef unsigned char[::1] surnames  # a bit for the top bits of each one's hash
    cdef int rare_features, name_tag, sign_tag, time_tag, number_tag, noun_tag, verb_tag, verbal_noun_tag

    cdef void prepare(self, Line line, bint everything) noexcept nogil
    cdef int word(self, Line line, Py_ssize_t k) noexcept nogil
    cdef int look_up(self, Line line, Py_ssize_t k) noexcept nogil
    cdef void features(self, Line line, Py_ssize_t k) noexcept nogil
    cdef int part(self, Line line, Py_ssize_t k, bint at_end) noexcept nogil
    cdef int by_rule(self, Line line, Py_ssize_t k) noexcept nogil
    cdef int hints(self, Line line, Table overlay, Py_ssize_t k) noexcept nogil
    cdef int settled(self, Line line, Table overlay, Py_ssize_t k) noexcept nogil
    cdef int tag_of(self, Line line, Table overlay, Py_ssize_t k) noexcept nogil
    cdef int candidates(self, Line line, Table overlay, Py_ssize_t k) noexcept nogil
    cdef list tags_in(self, int candidates)
    cdef int rating(self, Line line, Py_ssize_t k, int tag) noexcept nogil
    cdef void finish(self, Line line, Table overlay, Py_ssize_t k) noexcept nogil
    cdef bint is_tagged_as_name(self, Line line, Table overlay, Py_ssize_t k) noexcept nogil
    cpdef void tag(self, Line line, Table overlay, bint everything, bint join_names) noexcept nogil
    cdef void tag_wanted(self, Line line, Table overlay) noexcept nogil
    cdef bint find_names(self, Line line, Table overlay) noexcept nogil
    cdef void join_names(self, Line line) noexcept nogil
    cdef list surname_places(self, Line line, Py_ssize_t first)
    cdef bint may_be_surname(self, Line line, Py_ssize_t k) noexcept nogil
    cdef bint is_name(self, Line line, Table overlay, Py_ssize_t k) noexcept nogil
    cpdef list tokens(self, Line line, Table overlay, bint join_names, Py_ssize_t offset)
