"""Stored words as records again, for exports."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from morphdb.dictionary.writer import counted
from morphdb.progress import Progress
from morphdb.results.dictionary import Headword
from morphdb.results.fields import Tagging, WordFields
from morphdb.store import CKIP, PKU, USER, Store, schema
from morphdb.store.queries import headwords, layers, lexemes, lexicon

_E, _T, _M, _S = schema.entries.c, schema.categories.c, schema.class_members.c, schema.structures.c
_L = schema.labelled_compounds.c
_BATCH = 5000  # words


def in_force(store: Store, keys: Sequence[str], progress: Progress) -> Iterator[WordFields]:
    """Those of some words that have an entry, as their sources make them up together.

    The readings and glosses are summed up as in an `Entry`; `headwords` is left to the caller.
    """
    for start in range(0, len(keys), _BATCH):
        progress("Reading the entries", start, len(keys))
        for word in lexemes.many(store, keys[start : start + _BATCH]).values():
            named = (PKU, word.stated_tags), (CKIP, word.categories)
            if word.sources:
                yield WordFields(
                    word.form,
                    word.frequency,
                    counted(tuple((tagset, tag, None) for tagset, tags in named for tag in tags)),
                    pinyin=word.pinyin,
                    gloss=word.gloss,
                    variant=word.variant,
                    forced=word.forced,
                    apart=word.apart,
                    classes=tuple(word.classes),
                    structure=word.structure[:2] if word.structure and not word.structure.removed else None,
                    relation=word.stated_relation,
                )


def of_source(store: Store, source: str) -> dict[str, WordFields]:
    """What one source alone says of its words, by key."""
    rows = partial(layers.of_source, store, source)
    tags: dict[str, list[Tagging]] = defaultdict(list)
    classes = defaultdict(list)
    for key, *tag in sorted(rows((_T.key, _T.tagset, _T.tag, _T.frequency)), key=lambda r: (r[1] != PKU, -r[3], r[2])):
        tags[key].append(tuple(tag))
    for _, code, key in sorted(rows((_M.rank, _M.code, _M.key))):
        classes[key].append(code)
    built = {key: (rule, segs) for key, rule, segs in rows((_S.key, _S.type, _S.segs))}
    related = dict(rows((_L.key, _L.relation)))
    defined = headwords.many(store, lexicon.defined_keys(store, source), source)
    if source == USER:
        for key, whole in headwords.many(store, defined).items():
            defined[key] = _numbered_as(defined[key], whole)
    entries = {key: (each[0].simplified, None, False, False) for key, each in defined.items()}
    entries |= {
        key: (form or key, *rest) for key, form, *rest in rows((_E.key, _E.form, _E.frequency, _E.forced, _E.apart))
    }
    return {
        key: WordFields(
            form,
            frequency,
            tuple(tags.get(key, ())),
            headwords=tuple(defined.get(key, ())),
            forced=bool(forced),
            apart=bool(apart),
            classes=tuple(classes.get(key, ())),
            structure=built.get(key),
            relation=related.get(key),
        )
        for key, (form, frequency, forced, apart) in entries.items()
    }


def _numbered_as(own: list[Headword], whole: list[Headword]) -> list[Headword]:
    """The user's senses with the numbers that they have among the sources'."""
    numbers = {(each.id, sense.id): sense.number for each in whole for sense in each.definitions}
    return [
        each._replace(
            definitions=tuple(it._replace(number=numbers.get((each.id, it.id), 0)) for it in each.definitions)
        )
        for each in own
    ]
