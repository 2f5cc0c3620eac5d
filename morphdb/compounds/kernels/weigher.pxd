from morphdb.compounds.kernels.features cimport (
    Features,
    Traits,
    category_morpheme,
    category_shape,
    category_word,
    of_whole,
    relation_morpheme,
    relation_morpheme_in,
    relation_shape,
    relation_word_in,
)
from morphdb.compounds.kernels.linear cimport Classifier, Evidence
from morphdb.store.kernels.tuples cimport new_record
