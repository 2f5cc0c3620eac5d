"""The rows of the affix table and the senses of heads, with the numbers of the senses that they stand for."""

from collections.abc import Iterable, Sequence

from morphdb.results.analysis import Affix
from morphdb.results.dictionary import Definition
from morphdb.results.semantics import Sense
from morphdb.semantics.hierarchy import MINOR
from morphdb.store import Store
from morphdb.store.queries import headwords


def of_affixes(store: Store, rows: Sequence[Affix]) -> list[Affix]:
    senses = _senses(store, (row.form for row in rows))
    return [row._replace(senses=tuple(it.number for it in senses[row.form] if row.position in it.use)) for row in rows]


def of_head_senses(store: Store, rows: Sequence[Sense]) -> list[Sense]:
    senses, found = _senses(store, (row.head for row in rows)), []
    for row in rows:
        same = (it for it in senses[row.head] if (it.semantic_class or "")[:MINOR] == row.code[:MINOR])
        found.append(row._replace(number=sense.number, gloss=sense.wording) if (sense := next(same, None)) else row)
    return found


def _senses(store: Store, forms: Iterable[str]) -> dict[str, list[Definition]]:
    keys = {form: store.fold(form) for form in forms}
    held = headwords.many(store, keys.values())
    return {form: [sense for each in held.get(key, ()) for sense in each.definitions] for form, key in keys.items()}
