cimport cython
cimport morphdb.trees.kernels.constants as c

@cython.final
cdef class Node:
    # What is read of each token comes first, to share a line of the processor's cache.
    cdef readonly str text
    cdef object decision
    cdef unsigned long long code, opens, follows, spells
    cdef int size
    cdef readonly int status
    cdef readonly str key, tag, rule, aspect
    cdef readonly tuple children, cuts, lemma
    cdef bint solid

cpdef Node leaf(str text, str key, str tag, int status)
cpdef Node parent(str text, str key, str tag, int status, str rule, tuple children, tuple cuts)
cdef list classes_of(str tag)
cpdef tuple names_of(str key, str tag)
