cimport cython
cimport morphdb.trees.kernels.constants as c
from morphdb.tagging.kernels.inline cimport hash_span, mix
from morphdb.trees.kernels.word_facts cimport Lexicon

ctypedef unsigned long long Values[c.MOST_FEATURES]
