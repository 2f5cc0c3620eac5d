"""Imports CKIP's affix database: affixes with their categories, analysed words, and the senses of heads."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from morphdb.compounds import grammar, tables
from morphdb.exchange.destination import Destination
from morphdb.formats import seeds
from morphdb.formats.records import AffixSense
from morphdb.store import USER, schema
from morphdb.store.queries import layers, thesaurus

_AFFIX = schema.affixes.c
_LABEL = schema.labelled_compounds.c
_SENSE = schema.head_senses.c
_EXAMPLE = schema.sense_examples.c


def write(destination: Destination, found: Sequence[AffixSense]) -> None:
    """The example words get no entries: many are phrases, such as 分辨出來, that the segmenter should not prefer."""
    _put_affixes(destination, found)
    _put_compounds(destination, found)
    _put_senses(destination, [sense for sense in found if sense.position == grammar.SUFFIX and sense.code])
    destination.notes.append("Run `morphdb train compounds` for the analyzer to learn from the examples.")


def _ranked(weights: Counter[str]) -> Iterator[tuple[int, str]]:
    return enumerate(sorted(weights, key=lambda name: (-weights[name], name)))


def _put_affixes(destination: Destination, found: Sequence[AffixSense]) -> None:
    """An affix's main category is the one with most examples."""
    weights: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    forms = {}
    for sense in found:
        if sense.category:
            forms[key := destination.store.fold(sense.form)] = sense.form
            weights[key, sense.position][sense.category] += len(sense.examples)
    by_hand = set(layers.of_source(destination.store, USER, (_AFFIX.key, _AFFIX.position), in_bulk=False))
    rows = [
        (*affix, name, forms[affix[0]], rank, destination.mine and affix not in by_hand)
        for affix in weights
        for rank, name in _ranked(weights[affix])
    ]
    destination.put((_AFFIX.key, _AFFIX.position, _AFFIX.category, _AFFIX.form, _AFFIX.rank, _AFFIX.in_bulk), rows)
    if rows:
        destination.notes.append(f"The file gives the categories of {len(weights):,} affixes.")


def _put_compounds(destination: Destination, found: Sequence[AffixSense]) -> None:
    fold = destination.store.fold
    ours = {row["abbreviation"]: row["relations"].split() for row in seeds.read("ckip_relations")}
    relations = tables.relations(destination.store)
    analyses: dict[str, tuple[str, str | None]] = {}
    for sense in found:
        for word, _, abbreviation in sense.examples:
            cut = len(sense.form) if sense.position == grammar.PREFIX else len(word) - len(sense.form)
            if "+" not in (key := fold(word)):
                choices = ours.get(abbreviation or "", ())
                marked = (name for name in choices[:-1] if key[cut:] in relations[name].endings)
                analyses[key] = (f"{key[:cut]}+{key[cut:]}", next(marked, choices[-1]) if choices else None)
    # The database gives no word categories, so its row must not hide a fuller one that agrees with it.
    refreshed = None if destination.mine else destination.source
    fuller = _LABEL.category.is_not(None), ~_LABEL.removed, _LABEL.source.is_distinct_from(refreshed)
    for key, parts, relation in layers.stored(destination.store, (_LABEL.key, _LABEL.parts, _LABEL.relation), *fuller):
        if analyses.get(key) in ((parts, relation), (parts, None)):
            del analyses[key]
            destination.unchanged += 1
    rows = [(key, *analysis) for key, analysis in sorted(analyses.items())]
    destination.put_counting((_LABEL.key, _LABEL.parts, _LABEL.relation), rows)


def _put_senses(destination: Destination, found: Sequence[AffixSense]) -> None:
    """A noun ends in its head, so each class of a suffix is a sense of that head."""
    fold = destination.store.fold
    codes = {sense.code or "" for sense in found}
    held = {code for code, row in thesaurus.classes(destination.store, codes).items() if not row.removed}
    destination.note("Classes that the thesaurus lacks, whose senses were left out", sorted(codes - held))
    weights: dict[str, Counter[str]] = defaultdict(Counter)
    examples: dict[tuple[str, str, str], tuple[str, int]] = {}
    for sense in found:
        if sense.code in held:
            weights[head := fold(sense.form)][sense.code] += len(sense.examples)
            examples |= {(head, sense.code, fold(word)): (word, max(count, 1)) for word, count, _ in sense.examples}
    senses = [(head, code, rank) for head in weights for rank, code in _ranked(weights[head])]
    destination.put((_SENSE.head, _SENSE.code, _SENSE.rank), senses)
    rows = [(*place, *example) for place, example in examples.items()]
    destination.put((_EXAMPLE.head, _EXAMPLE.code, _EXAMPLE.key, _EXAMPLE.form, _EXAMPLE.frequency), rows)
    if senses:
        destination.notes.append(f"It gives {len(senses):,} senses of heads, with {len(rows):,} examples.")
