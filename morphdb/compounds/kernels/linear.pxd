cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from morphdb.tagging.kernels.inline cimport char_at, mix, prefetch
from morphdb.tagging.kernels.table cimport Table

@cython.final
cdef class Classifier:
    cdef readonly str features
    cdef readonly list labels
    cdef readonly bytes weights
    cdef Table rows
    cdef Py_ssize_t width

    cpdef Evidence evidence(self, features=*)

@cython.final
cdef class Evidence:
    cdef Classifier model
    cdef int *scores
    cdef readonly list names
    cdef unsigned long long waiting[8]
    cdef int count

    cdef int add(self, str name, str a=*, str b=*, str c=*, str d=*) except -1
    cdef void look_up(self) noexcept
    cdef int join(self, Evidence other) except -1
    cdef double odds(self, double *into, bint roots=*) noexcept
    cpdef list probabilities(self, double least=*)
