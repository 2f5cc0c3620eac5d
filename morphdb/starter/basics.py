"""What every knowledge base has, even an empty one: sources, tag sets and character tables."""

from morphdb.formats import seeds
from morphdb.starter.ingredients import Ingredients
from morphdb.store import lexicon, models
from morphdb.store.connection import DERIVED, SEEDS, USER
from morphdb.store.edits import Edit
from morphdb.text import classes, folding
from morphdb.version import __version__

USER_RANK = 1_000_000


def fill(edit: Edit, ingredients: Ingredients) -> None:
    edit.put("sources", name=USER, kind="user", rank=USER_RANK, credit="The owner of this file")
    for row in seeds.read("sources"):
        name = row["name"]
        if name in (SEEDS, DERIVED) or name in ingredients:
            edit.put(
                "sources",
                name=name,
                kind="derived" if name == DERIVED else "starter",
                rank=int(row["rank"]),
                version=ingredients[name].version if name in ingredients else f"morphdb {__version__}",
                credit=row["credit"],
                terms=row["terms"],
            )
    edit.put("tagsets", name=lexicon.PKU, description="Parts of speech of Peking University's corpus")
    edit.put("tagsets", name=lexicon.CKIP, description="Categories of Academia Sinica's CKIP group")
    tags = seeds.read("tags")
    edit.put_many("tags", list(tags[0]), [list(row.values()) for row in tags])
    models.save(edit, "text", {"fold": folding.build_table(), "classes": classes.build_table()})
