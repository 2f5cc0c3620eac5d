"""The starter's affixes, morpheme categories and labelled compounds, all from `seeds/`."""

from morphdb.compounds.grammar import ROOT
from morphdb.formats import seeds
from morphdb.progress import Progress
from morphdb.starter.ingredients import Ingredients
from morphdb.store import SEEDS, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import lexemes, lexicon

_LABELLED = ("compounds_common", "compounds_nouns", "compounds_verbs", "compounds_rare")


def fill(edit: Edit, ingredients: Ingredients, progress: Progress) -> None:
    """Loads the tables. An empty knowledge base, which has no ingredients, gets only the affixes that rules read."""
    progress("Reading the affixes", 0, 0)
    fold = edit.store.fold
    roots = [row | {"position": ROOT, "forms": "", "lists": ""} for row in seeds.read("morphemes")]
    affixes = (
        (fold(row["form"]), row["position"], category, row["form"], row["forms"] or None, rank, row["lists"] or None)
        for row in seeds.read("affixes") + roots
        if ingredients or row["lists"]
        for rank, category in enumerate(row["categories"].split(","))
    )
    a, c = schema.affixes.c, schema.labelled_compounds.c
    edit.replace_source(SEEDS, (a.key, a.position, a.category, a.form, a.makes, a.rank, a.lists), affixes)
    if not ingredients:
        return

    # A compound teaches nothing where the lexicon lacks its characters.
    characters = {"+", *"".join(lexicon.keys(edit.store) | lexemes.removed_keys(edit.store))}
    labelled = (
        (parts.replace("+", ""), parts, row["category"], row["relation"])
        for name in _LABELLED
        for row in seeds.read(name)
        if characters.issuperset(parts := fold(row["parts"]))
    )
    edit.replace_source(SEEDS, (c.key, c.parts, c.category, c.relation), labelled)
