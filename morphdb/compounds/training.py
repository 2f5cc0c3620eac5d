"""Re-estimates what is derived for compounds: categories, the paper's tables, and the best method's classifiers."""

from collections.abc import Iterable, Sequence

from morphdb.compounds import estimation, fitting, paper, teaching
from morphdb.compounds.best import model_name
from morphdb.compounds.derivation import Deriver, Usage, sample
from morphdb.compounds.features import Features
from morphdb.compounds.fitting import Example
from morphdb.compounds.grammar import Parts, Reading, is_open
from morphdb.compounds.knowledge import Knowledge, positions
from morphdb.progress import Progress
from morphdb.store import compounds, corpus, layers
from morphdb.store.connection import DERIVED
from morphdb.store.edits import Edit
from morphdb.store.lexicon import CKIP, PKU
from morphdb.text.classes import is_han

_STAGE, _STEPS = "Learning from compounds", 4
_LONGEST = 6  # characters of a word that is counted or learnt from
_LONG_WORDS, _SHORT_WORDS = 22_000, 14_000  # listed words to learn from: of three characters or more, and of two
_MOST_LABELLED = 40_000


def train(edit: Edit, progress: Progress) -> None:
    """Replaces the derived rows and the classifiers."""
    store = edit.store
    progress(_STAGE, 0, _STEPS)
    known, usage, lexicon = Knowledge(store), Usage(corpus.folded(store, PKU)), compounds.keys(store)
    labelled = _labelled(known)
    counts = estimation.productivity(lexicon, usage.tags, compounds.long_affixes(store))
    edit.replace_source("productivity", DERIVED, ("key", "position", "in_corpus", "in_lexicon"), counts)

    progress(_STAGE, 1, _STEPS)
    described = compounds.described_keys(store) | usage.tags.keys() | {"".join(each.parts) for each in labelled}
    keys = sorted(key for key in described & lexicon if is_han(key[0]) or is_han(key[-1]))
    _derive_categories(edit, known, usage, keys, labelled)

    progress(_STAGE, 2, _STEPS)
    listed = _listed(known, keys)
    _estimate_tables(edit, known, listed, labelled)

    progress(_STAGE, 3, _STEPS)
    features = Features(known)
    known.fetch({part for each in labelled for key in ["".join(each.parts)] for part in (key, key[::-1], *each.parts)})
    # PKU's corpus cuts a Chinese name after the surname, so a longer personal name is a foreign one.
    foreign = [key for key, tags in usage.tags.items() if len(key) > 2 and "nr" in tags and all(map(is_han, key))]
    _fit(edit, "cut", teaching.cut_examples(features, labelled), epochs=8)
    _fit(edit, "category", teaching.category_examples(features, labelled, listed), epochs=3, least=2)
    _fit(edit, "relation", teaching.relation_examples(features, labelled), epochs=4)
    _fit(edit, "loan", teaching.loan_examples(features, labelled, sorted(foreign)), epochs=6)


def _labelled(known: Knowledge) -> list[Reading]:
    rows = layers.select(known.store, "labelled_compounds", ("key", "parts", "category", "relation"))
    found = {
        key: Reading(tuple(parts.split("+")), (), category, relation)
        for key, parts, category, relation in rows
        if parts and parts.replace("+", "") == key and all(parts.split("+"))
    }
    return [found[key] for key in sample(found, _MOST_LABELLED)]


def _derive_categories(edit: Edit, known: Knowledge, usage: Usage, keys: list[str], labelled: list[Reading]) -> None:
    """Writes the derived categories, and leaves `known` as if it had read them."""
    known.fetch(keys)
    words = known.words
    for key in keys:  # or a second training would learn from the first one's guesses
        if words[key].category_source == DERIVED:
            words[key] = words[key]._replace(categories=(), category_source="")
    stated = {"".join(each.parts): each.category for each in labelled if each.category}
    derived = Deriver(known, usage, stated).categories(keys)
    rows = ((key, CKIP, name, count) for key, found in derived.items() for name, count in found.items())
    edit.replace_source("categories", DERIVED, ("key", "tagset", "tag", "frequency"), rows)
    for key, found in derived.items():
        if not words[key].categories:
            words[key] = words[key]._replace(categories=tuple(found), category_source=DERIVED)


def _listed(known: Knowledge, keys: Sequence[str]) -> list[tuple[Parts, str]]:
    """A sample of the lexicon's compounds, cut by the paper's method. Those with an imported category come first."""
    words, chosen = known.words, list[str]()
    usable = [key for key in keys if 1 < len(key) <= _LONGEST and words[key].categories]
    for size, group in (
        (_SHORT_WORDS, [key for key in usable if len(key) == 2]),
        (_LONG_WORDS, [key for key in usable if len(key) > 2]),
    ):
        stated = sample([key for key in group if words[key].category_source != DERIVED], size)
        chosen += stated + sample([key for key in group if words[key].category_source == DERIVED], size - len(stated))
    known.fetch({part for key in chosen for at in range(1, len(key)) for part in (key[:at], key[at:])})
    return [(paper.segment(known, key), words[key].categories[0]) for key in chosen]


def _estimate_tables(edit: Edit, known: Knowledge, listed: list[tuple[Parts, str]], labelled: list[Reading]) -> None:
    words = [*listed, *[(each.parts, each.category) for each in labelled if each.category]]
    words = [(parts, name) for parts, name in dict.fromkeys(words) if 1 < len(parts) <= 3 and is_open(name)]
    columns = ("morpheme", "position", "category", "strength")
    edit.replace_source("associations", DERIVED, columns, estimation.associations(words))
    candidates = (
        ([known.morpheme_categories(*place) for place in zip(parts, positions(parts), strict=True)], name)
        for parts, name in words
    )
    rules = estimation.categorical_rules(candidates)
    edit.replace_source("categorical_rules", DERIVED, ("category", "parts", "probability"), rules)


def _fit(edit: Edit, field: str, examples: Iterable[Example], epochs: int, least: int = 1) -> None:
    if model := fitting.fit(list(examples), epochs, least):
        model.save(edit, model_name(field))
    else:
        edit.delete("models", name=model_name(field))
