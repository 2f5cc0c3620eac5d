cimport cython
cimport morphdb.tagging.kernels.constants as c
from morphdb.tagging.kernels.cutter cimport Cutter
from morphdb.tagging.kernels.line cimport Line, may_hide
from morphdb.tagging.kernels.overlay cimport apply
from morphdb.tagging.kernels.pos cimport PosModel
from morphdb.tagging.kernels.table cimport Table

@cython.final
cdef class Tagger:
    cdef readonly object tables
    cdef readonly PosModel pos
    cdef readonly Cutter cutter
    cdef readonly Table overlay
    cdef list spare

    cpdef Line load(self, str text)
    cpdef Line decode(self, str text)
    cdef void cut_line(self, Line line, bint join_names) noexcept nogil
    cpdef release(self, Line line)
    cdef Line borrow(self, Py_ssize_t capacity)
    cdef void cut_beside_threads(self, Line line, bint join_names) noexcept
    cpdef list cut(self, str text, bint join_names=*)
