cimport morphdb.tagging.kernels.constants as t
cimport morphdb.trees.kernels.constants as c
from morphdb.tagging.kernels.inline cimport ints_of, new_text
from morphdb.tagging.kernels.line cimport Line
from morphdb.trees.kernels.builder cimport Builder
from morphdb.trees.kernels.chart cimport apply
from morphdb.trees.kernels.index cimport Subset
from morphdb.trees.kernels.nodes cimport Node, classes_of
from morphdb.trees.kernels.reader cimport Reader
from morphdb.trees.kernels.resolution cimport Resolution
