"""What a file must keep for its words to have the same parts, and its profiles the same cuts."""

from morphdb.store import schema
from morphdb.trees import cut_table, cuts, vocabulary

MODELS = (vocabulary.MODEL.name, cuts.MODEL.name, cut_table.MODEL.name)
# Besides these: the records of the words that the user or an import has touched, without their glosses, and for a
# threshold on cohesion the frequencies of all words. No thesaurus, corpus or dictionary is read.
TABLES = (
    *(schema.profiles, schema.profile_parameters, schema.structures, schema.labelled_compounds),
    *(schema.affixes, schema.word_lists, schema.quantities, schema.reduplications),
)
