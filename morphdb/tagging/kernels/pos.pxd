cimport morphdb.tagging.kernels.constants as c
from morphdb.tagging.kernels.inline cimport hash_span, mix, new_token, prefetch
from morphdb.tagging.kernels.line cimport Line
from morphdb.tagging.kernels.table cimport Table

ctypedef unsigned long long FeatureValues[c.TAGGER_FEATURES]
ctypedef unsigned long long WindowCodes[c.WINDOW]
ctypedef int WindowValues[c.WINDOW]
