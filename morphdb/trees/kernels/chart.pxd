cimport morphdb.trees.kernels.constants as c
from morphdb.tagging.kernels.inline cimport char_at, lowest_bit
from morphdb.tagging.kernels.line cimport Line
from morphdb.trees.kernels.builder cimport Builder
from morphdb.trees.kernels.index cimport Cue, Index, Subset
from morphdb.trees.kernels.matcher cimport Matcher, matcher
from morphdb.trees.kernels.nodes cimport Node
from morphdb.trees.kernels.production cimport Production, Slot
from morphdb.trees.kernels.reader cimport Reader

cpdef apply(Builder builder, str key, list cells, int[::1] starts, list names, Subset wanted, Reader reader, Line line)
