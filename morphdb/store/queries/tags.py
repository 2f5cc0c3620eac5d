"""Where the user's own tags are used."""

from sqlalchemy import func, literal, select, update

from morphdb.results.entries import OwnTag
from morphdb.store import jsons, precedence, schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.history.edits import Edit
from morphdb.store.names import PKU, USER
from morphdb.store.queries import layers

_TAG, _USE, _SENTENCE = schema.tags.c, schema.categories.c, schema.sentences.c


def own(store: Store) -> list[OwnTag]:
    words = select(func.count()).where(_USE.tag == _TAG.tag, _USE.tagset == PKU, precedence.in_force(schema.categories))
    rows = select(_TAG.tag, _TAG.base, _TAG.description, words.correlate(schema.tags).scalar_subquery())
    return [OwnTag(*row) for row in sql.rows(store, rows.where(_TAG.source == USER).order_by(_TAG.tag))]


def replace(edit: Edit, old: str, new: str) -> None:
    """Gives all that has one PKU tag another."""
    columns = (_USE.key, _USE.tagset, _USE.source, _USE.frequency)
    uses = layers.stored(edit.store, columns, tag=old, tagset=PKU)
    having = select(*columns).where(_USE.tag == new, _USE.key.in_(sql.listed("keys")))
    held = {row[:3]: row[3] for row in sql.rows(edit.store, having, keys=jsons.array(row[0] for row in uses))}
    edit.delete(schema.categories, tag=old, tagset=PKU)
    edit.put_many((*columns, _USE.tag), [(*row[:3], max(row[3], held.get(row[:3], 0)), new) for row in uses])

    tagged = sql.holds(literal(" ") + _SENTENCE.tags + " ", f" {old} ")
    for number, tags in layers.stored(edit.store, (_SENTENCE.id, _SENTENCE.tags), tagged, tagset=PKU):
        renamed = " ".join(new if tag == old else tag for tag in tags.split(" "))
        edit.run(update(schema.sentences).where(_SENTENCE.id == number).values(tags=renamed))

    for table in schema.CONTENT:
        if "tag" in table.c and not table.c.tag.primary_key:
            edit.run(update(table).where(table.c.tag == old).values(tag=new))
