cimport morphdb.tagging.kernels.constants as c
from morphdb.tagging.kernels.inline cimport ints_of, new_text
from morphdb.tagging.kernels.line cimport Line
from morphdb.tagging.kernels.tagger cimport Tagger
