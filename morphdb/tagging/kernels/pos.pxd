from morphdb.tagging.kernels.inline cimport mix, new_token, prefetch
from morphdb.tagging.kernels.line cimport Line
from morphdb.tagging.kernels.table cimport Table
