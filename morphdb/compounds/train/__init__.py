"""Re-estimates what is derived for compounds: categories, the paper's tables, and the best method's classifiers."""

from collections.abc import Sequence
from itertools import pairwise

from morphdb.compounds import models, paper
from morphdb.compounds.grammar import SUFFIX, Parse, Parts, is_open
from morphdb.compounds.kernels.families import Families
from morphdb.compounds.kernels.features import Features
from morphdb.compounds.knowledge import Morphology, positions
from morphdb.compounds.train import adagrad, families, lessons, tables
from morphdb.compounds.train.categories import Categoriser, Usage, sample
from morphdb.compounds.train.lessons import Lessons
from morphdb.memo import uncollected
from morphdb.progress import Progress
from morphdb.store import CKIP, DERIVED, PKU, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import compounds, corpus, layers, lexemes, lexicon
from morphdb.text.classes import is_han
from morphdb.trees.train.classifier import foreign_names

_STAGE, _STEPS = "Learning from compounds", 4
_LONGEST = 6  # characters of a word that is counted or learnt from
_LONG_WORDS, _SHORT_WORDS = 18_000, 12_000  # listed words to learn from: of three characters or more, and of two
_MOST_LABELLED = 60_000
_STEMS = 2_000  # of each length class, to coin words from


@uncollected()
def train(edit: Edit, progress: Progress) -> None:
    """Replaces the derived rows and the classifiers."""
    store = edit.store
    progress(_STAGE, 0, _STEPS)
    # Not the shared records of the words, since training changes them below.
    known, usage = Morphology(store, lexemes.Lexemes(store), training=True), Usage(corpus.folded(store, PKU))
    everything = lexicon.keys(store)
    labelled = _labelled(known)
    counts = tables.productivity(everything, usage.tags, compounds.long_affixes(store))
    c = schema.productivity.c
    edit.replace_source(DERIVED, (c.key, c.position, c.in_corpus, c.in_lexicon), counts)

    progress(_STAGE, 1, _STEPS)
    described = lexicon.described_keys(store) | usage.tags.keys() | {"".join(each.parts) for each in labelled}
    keys = sorted(key for key in described & everything if is_han(key[0]) or is_han(key[-1]))
    _derive_categories(edit, known, usage, keys, labelled)

    progress(_STAGE, 2, _STEPS)
    listed = _listed(known, keys)
    # The paper counts over unknown words. The short words of the corpus are the least like those.
    rarer = [each for each in labelled if len(key := "".join(each.parts)) > 2 or key not in usage.tags]
    _estimate_tables(edit, known, listed, rarer)

    progress(_STAGE, 3, _STEPS)
    suffixes = {key: in_corpus for key, position, in_corpus, _ in counts if position == SUFFIX and in_corpus}
    parts = families.collect((known.words[key], known.glosses[key][0]) for key in keys if len(key) <= 2)
    edit.save_model(models.FAMILIES.name, parts)
    _teach(edit, Features(known, Families(parts)), _material(known, usage, suffixes, labelled, listed))
    for precomputed in compounds.PRECOMPUTED:
        precomputed.save(edit)


def _labelled(known: Morphology) -> list[Parse]:
    c = schema.labelled_compounds.c
    rows = layers.in_force(known.store, (c.key, c.parts, c.category, c.relation))
    categories = lexemes.tagset(known.store, CKIP)
    found = {
        key: Parse(tuple(parts.split("+")), (), category if category in categories else None, relation)
        for key, parts, category, relation in rows
        if parts and parts.replace("+", "") == key and all(parts.split("+"))
    }
    return [found[key] for key in sample(found, _MOST_LABELLED)]


def _derive_categories(edit: Edit, known: Morphology, usage: Usage, keys: list[str], labelled: list[Parse]) -> None:
    """Writes the derived categories, and leaves `known` as if it had read them."""
    known.words.fetch(keys, summaries=False)
    known.glosses.fetch(keys)
    words = known.words
    for key in keys:  # or a second training would learn from the first one's guesses
        if words[key].category_source == DERIVED:
            words[key] = words[key].changed(categories=(), category_source="")
    stated = {"".join(each.parts): each.category for each in labelled if each.category}
    derived = Categoriser(known, usage, stated).categories(keys)
    rows = ((key, CKIP, name, count) for key, found in derived.items() for name, count in found.items())
    c = schema.categories.c
    edit.replace_source(DERIVED, (c.key, c.tagset, c.tag, c.frequency), rows)
    for key, found in derived.items():
        if not words[key].categories:
            words[key] = words[key].changed(categories=tuple(found), category_source=DERIVED)


def _listed(known: Morphology, keys: Sequence[str]) -> list[tuple[Parts, str]]:
    """A sample of the lexicon's compounds, cut by the paper's method. Those with an imported category come first."""
    words, chosen = known.words, list[str]()
    usable = [key for key in keys if 1 < len(key) <= _LONGEST and words[key].categories]
    for size, group in (
        (_SHORT_WORDS, [key for key in usable if len(key) == 2]),
        (_LONG_WORDS, [key for key in usable if len(key) > 2]),
    ):
        stated = sample([key for key in group if words[key].category_source != DERIVED], size)
        chosen += stated + sample([key for key in group if words[key].category_source == DERIVED], size - len(stated))
    known.words.fetch(
        {part for key in chosen for at in range(1, len(key)) for part in (key[:at], key[at:])}, summaries=False
    )
    return [(paper.segment(known, key), words[key].categories[0]) for key in chosen]


def _estimate_tables(edit: Edit, known: Morphology, listed: list[tuple[Parts, str]], labelled: list[Parse]) -> None:
    words = [*listed, *[(each.parts, each.category) for each in labelled if each.category]]
    words = [(parts, name) for parts, name in dict.fromkeys(words) if 1 < len(parts) <= 3 and is_open(name)]
    a, r = schema.associations.c, schema.categorical_rules.c
    strengths = tables.associations(words, compounds.long_affixes(edit.store))
    edit.replace_source(DERIVED, (a.morpheme, a.position, a.category, a.strength), strengths)
    candidates = (
        ([known.morpheme_categories(*place) for place in zip(parts, positions(parts), strict=True)], name)
        for parts, name in words
    )
    rules = tables.categorical_rules(candidates)
    edit.replace_source(DERIVED, (r.category, r.parts, r.probability), rules)


def _material(
    known: Morphology, usage: Usage, suffixes: dict[str, int], labelled: list[Parse], listed: list[tuple[Parts, str]]
) -> Lessons:
    tags = {key: next(iter(tags)) for key, tags in usage.tags.items() if len(key) <= _LONGEST and all(map(is_han, key))}
    foreign = {key: "Nb" if tags[key] == "nr" else "Nc" for key in foreign_names(tags)}
    stems = [key for key, tag in tags.items() if len(key) > 1 and tag in ("n", "ns", "nz", "v", "vn", "a")]
    # Long stems are the rarer kind, and the one that the labelled compounds lack.
    short, long = [key for key in stems if len(key) == 2], [key for key in stems if len(key) > 2]
    stems = sample(short, _STEMS) + sample(long, _STEMS)
    names = sample(foreign, _STEMS // 4)
    # Most names in text are unlisted, so make some up from halves of listed ones.
    stems += [first[:2] + second[2:] for first, second in pairwise(names)]
    coined = lessons.coin(known, stems, suffixes)
    # Outside the corpus, the category of a short word is too often a wrong guess to learn from.
    surer = [
        (parts, category)
        for parts, category in listed
        if len(key := "".join(parts)) > 2 or key in tags or known.words[key].category_source != DERIVED
    ]
    return Lessons(labelled, coined, surer[::2], foreign)


def _teach(edit: Edit, features: Features, material: Lessons) -> None:
    cuts = [reading.parts for reading in (*material.labelled, *material.coined)]
    features.known.words.fetch(
        pieces := {piece for parts in cuts for piece in ("".join(parts), *parts)}, summaries=False
    )
    features.known.glosses.fetch(pieces)
    for model, examples in ((models.CATEGORY, lessons.category_examples), (models.RELATION, lessons.relation_examples)):
        if classifier := adagrad.fit(list(examples(features, material)), epochs=3, least=2):
            edit.save_model(model.name, models.parts_of(classifier))
        else:
            edit.delete(schema.models, name=model.name)
