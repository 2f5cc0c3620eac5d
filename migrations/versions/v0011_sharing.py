"""Lets a source say whether it may be passed on, and says it of those that morphdb knows."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"

_RESTRICTED = ("peoples-daily", "cilin")
_RESTRICTED_TERMS = (  # those that an import gave to a source in one publisher's format
    "Those of your licence from Academia Sinica; the public sample is CC BY-NC-SA 2.5",
    "The files state no licence; ask CKIP before passing them on",
)


def sharing(source: Mapping[str, Any], sources: Iterable[Mapping[str, Any]]) -> str | None:
    """That of one of a file's sources."""
    match source.get("kind"):
        case "starter":
            return "restricted" if source.get("name") in _RESTRICTED else "open"
        case "derived":
            others = (sharing(each, ()) for each in sources if each.get("kind") != "derived")
            return "restricted" if "restricted" in others else "open"
        case _:
            return "restricted" if source.get("terms") in _RESTRICTED_TERMS else None


def upgrade() -> None:
    op.add_column("sources", sa.Column("sharing", sa.Text()))
    run = op.get_bind().exec_driver_sql
    sources = [dict(row) for row in run("SELECT name, kind, terms FROM sources").mappings()]
    for source in sources:
        run("UPDATE sources SET sharing = ? WHERE name = ?", (sharing(source, sources), source["name"]))
    steps = (
        "SELECT id, row FROM change_steps WHERE table_name = 'sources' AND action != 'delete' AND json_valid(row)"
        " AND json_type(row) = 'object'"
    )
    for number, row in run(steps).all():
        value = sharing(json.loads(row), sources)
        run("UPDATE change_steps SET row = json_set(row, '$.sharing', ?) WHERE id = ?", (value, number))
