cimport cython
cimport morphdb.trees.kernels.constants as c
from morphdb.trees.kernels.word_facts cimport Lexicon

@cython.final
cdef class Cuts:
    cdef Lexicon words
    cdef object classifier

    cdef tuple likeliest(self, str key, list places)
    cdef bint is_loan(self, str key, str tag) except -1
    cdef bint looks_like_name(self, str key) except -1
    cdef tuple around_infix(self, str key, frozenset infixes)
    cdef tuple after_link(self, str key)
    cdef int score(self, str key, Py_ssize_t at) except? -1
