"""The tables, as SQLAlchemy metadata. A change here needs a migration."""

from sqlalchemy import Column, Table  # for annotations outside the store

from morphdb.store.schema.base import metadata, sources
from morphdb.store.schema.compounds import affixes, associations, categorical_rules, labelled_compounds, productivity
from morphdb.store.schema.curation import candidates, pins
from morphdb.store.schema.dictionary import definitions, headwords, ties
from morphdb.store.schema.english import english_affixes, english_forms, english_spellings, english_words
from morphdb.store.schema.grammar import quantities, reduplications, relations, tag_categories
from morphdb.store.schema.history import (
    BOOKKEEPING,
    PROVENANCE,
    change_steps,
    changes,
    merged_changes,
    past_revisions,
    revisions,
    touched_words,
    undone,
    versions,
)
from morphdb.store.schema.semantics import class_members, classes, head_senses, sense_examples
from morphdb.store.schema.texts import passages
from morphdb.store.schema.trees import profile_parameters, profiles, structures, word_lists
from morphdb.store.schema.words import IS_INDEXED, categories, entries, models, sentences, settings, tags, tagsets

# The tables that hold content, each after those that it refers to.
CONTENT = tuple(table for table in metadata.sorted_tables if table not in BOOKKEEPING)

__all__ = [
    "BOOKKEEPING",
    "CONTENT",
    "IS_INDEXED",
    "PROVENANCE",
    "Column",
    "Table",
    "affixes",
    "associations",
    "candidates",
    "categorical_rules",
    "categories",
    "change_steps",
    "changes",
    "class_members",
    "classes",
    "definitions",
    "english_affixes",
    "english_forms",
    "english_spellings",
    "english_words",
    "entries",
    "head_senses",
    "headwords",
    "labelled_compounds",
    "merged_changes",
    "metadata",
    "models",
    "passages",
    "past_revisions",
    "pins",
    "productivity",
    "profile_parameters",
    "profiles",
    "quantities",
    "reduplications",
    "relations",
    "revisions",
    "sense_examples",
    "sentences",
    "settings",
    "sources",
    "structures",
    "tag_categories",
    "tags",
    "tagsets",
    "ties",
    "touched_words",
    "undone",
    "versions",
    "word_lists",
]
