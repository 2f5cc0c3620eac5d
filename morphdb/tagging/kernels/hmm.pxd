cimport morphdb.tagging.kernels.constants as c
from morphdb.tagging.kernels.inline cimport mix, new_token, prefetch
from morphdb.tagging.kernels.line cimport Line
from morphdb.tagging.kernels.table cimport Table

ctypedef double BeamScores[c.HMM_SLOTS]
ctypedef int BeamNumbers[c.HMM_SLOTS]
ctypedef unsigned long long BeamCodes[c.HMM_SLOTS]
ctypedef double PoolScores[c.HMM_POOLS]
ctypedef int PoolSizes[c.HMM_POOLS]
