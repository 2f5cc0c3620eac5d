"""What every knowledge base has, even an empty one: sources, tag sets, grammar and character tables."""

from typing import get_args

from morphdb.editing import grammar
from morphdb.formats import seeds
from morphdb.progress import Progress
from morphdb.results.choices import GrammarTable
from morphdb.starter import characters
from morphdb.starter.ingredients import Ingredients
from morphdb.store import CKIP, DERIVED, PKU, SEEDS, USER, schema
from morphdb.store.history.edits import Edit
from morphdb.store.names import STARTER
from morphdb.version import __version__

USER_RANK = 1_000_000


def fill(edit: Edit, ingredients: Ingredients, progress: Progress) -> None:
    list_sources(edit, ingredients)
    edit.put(schema.tagsets, name=PKU, description="Parts of speech of Peking University's corpus")
    edit.put(schema.tagsets, name=CKIP, description="Categories of Academia Sinica's CKIP group")
    tags = seeds.read("tags")
    edit.put_many([schema.tags.c[name] for name in tags[0]], [list(row.values()) for row in tags])
    for table in get_args(GrammarTable):
        columns, rows = grammar.columns(table), seeds.read(table.replace("-", "_"))
        # The one column that the seeds lack is the rank, which is the row's place.
        ranked = ([row[c.name] or None if c.name in row else place for c in columns] for place, row in enumerate(rows))
        edit.replace_source(SEEDS, columns, ranked)
    characters.fill(edit)


def list_sources(edit: Edit, ingredients: Ingredients) -> None:
    edit.put(schema.sources, name=USER, kind=USER, rank=USER_RANK, credit="The owner of this file")
    for row in seeds.read("sources"):
        name = row["name"]
        if name in (SEEDS, DERIVED) or name in ingredients:
            edit.put(
                schema.sources,
                name=name,
                kind=DERIVED if name == DERIVED else STARTER,
                rank=int(row["rank"]),
                version=ingredients[name].version if name in ingredients else f"morphdb {__version__}",
                credit=row["credit"],
                terms=row["terms"],
                **({"sharing": row["sharing"]} if row["sharing"] else {}),
            )
