cimport morphdb.tagging.kernels.constants as c
from morphdb.tagging.kernels.cutter cimport Cutter
from morphdb.tagging.kernels.inline cimport bytes_of, mix
from morphdb.tagging.kernels.line cimport Line
from morphdb.tagging.kernels.table cimport Table

cpdef void apply(Cutter model, Table overlay, Line line) noexcept nogil
