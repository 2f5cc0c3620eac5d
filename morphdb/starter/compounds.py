"""The starter's affixes, morpheme categories and labelled compounds, all from `seeds/`."""

from collections import Counter, defaultdict

from morphdb.compounds.grammar import INFIX, PREFIX, ROOT, SUFFIX
from morphdb.formats import seeds
from morphdb.progress import Progress
from morphdb.starter.ingredients import Ingredients
from morphdb.store import SEEDS, schema
from morphdb.store.edited import removed_keys
from morphdb.store.history.edits import Edit
from morphdb.store.names import MORPHEMES
from morphdb.store.queries import lexicon

_LEAST_SHARE = 0.08  # of a character's tied words, for a sense to give it a category
_MADE = ("Na", "Nc", "Nd")
_LABELLED = ("compounds_common", "compounds_nouns", "compounds_verbs", "compounds_rare")


def fill(edit: Edit, ingredients: Ingredients, progress: Progress) -> None:
    """Loads the tables. An empty knowledge base, which has no ingredients, gets only the affixes that rules read."""
    progress("Reading the affixes", 0, 0)
    fold = edit.store.fold
    roots = _root_categories(seeds.read("senses")) | {row["form"]: row["categories"] for row in seeds.read("morphemes")}
    blank = {"position": ROOT, "forms": "", "lists": ""}
    rooted = [blank | {"form": form, "categories": names} for form, names in roots.items()]
    affixes = (
        (fold(row["form"]), row["position"], category, row["form"], row["forms"] or None, rank, row["lists"] or None)
        for row in seeds.read("affixes") + rooted
        if ingredients or row["lists"]
        for rank, category in enumerate(row["categories"].split(","))
    )
    a, c = schema.affixes.c, schema.labelled_compounds.c
    edit.replace_source(SEEDS, (a.key, a.position, a.category, a.form, a.makes, a.rank, a.lists), affixes)
    if not ingredients:
        return
    if MORPHEMES in ingredients:
        senses = seeds.read("senses", ingredients[MORPHEMES].path)
        edit.replace_source(
            MORPHEMES, (a.key, a.position, a.category, a.form, a.makes, a.rank), _affix_senses(edit, senses)
        )

    # A compound teaches nothing where the lexicon lacks its characters.
    characters = {"+", *"".join(lexicon.keys(edit.store) | removed_keys(edit.store))}
    rows = (
        (parts.replace("+", ""), parts, row["category"], row["relation"])
        for row in labelled()
        if characters.issuperset(parts := fold(row["parts"]))
    )
    edit.replace_source(SEEDS, (c.key, c.parts, c.category, c.relation), rows)


def _root_categories(senses: list[dict[str, str]]) -> dict[str, str]:
    """A character's categories inside compounds: those of its senses, by the number of their words."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for row in senses:
        if row["category"] and len(row["morpheme"]) == 1:
            counts[row["morpheme"]][row["category"]] += len(row["words"].split())
    return {
        form: ",".join(name for name, words in found.most_common() if words >= _LEAST_SHARE * found.total())
        for form, found in counts.items()
    }


def _affix_senses(edit: Edit, senses: list[dict[str, str]]) -> list[tuple[str, str, str, str, str | None, int]]:
    """The rows for the senses that are used as affixes. A suffix that is a noun makes nouns."""
    found: dict[tuple[str, str], list[str]] = defaultdict(list)
    for row in senses:
        for position in (PREFIX, INFIX, SUFFIX):
            if row["category"] and position in row["use"].split():
                found[row["morpheme"], position].append(row["category"])
    makes = {place: names[0] for place, names in found.items() if place[1] == SUFFIX and names[0] in _MADE}
    return [
        (edit.store.fold(form), position, name, form, makes.get((form, position)), rank)
        for (form, position), names in found.items()
        for rank, name in enumerate(dict.fromkeys(names))
    ]


def labelled() -> list[dict[str, str]]:
    return [row for name in _LABELLED for row in seeds.read(name)]
