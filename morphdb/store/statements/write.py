"""Writes the statements as SQL into `store/compiled.py`. The build and `make` run this file as a script."""

import sys
import textwrap
from pathlib import Path
from types import ModuleType
from typing import Any

STORE = Path(__file__).resolve().parents[1]


def module() -> str:
    from morphdb.store import sql
    from morphdb.store.statements import analysis, core, search

    class Compiler(sql.Compiler):
        def visit_bindparam(self, bindparam: Any, **options: Any) -> str:  # type: ignore[override]
            """Writes constants out, and leaves only the parameters that a caller gives."""
            options.update(literal_binds=not bindparam.required)
            return str(super().visit_bindparam(bindparam, **options))  # type: ignore[no-untyped-call]

    parts = ['"""Written by `statements/write.py`. Edit the statements, not this."""']
    for name, statement in (core.statements() | analysis.statements() | search.statements()).items():
        text = " ".join(str(Compiler(sql.NAMED, statement)).split())
        parts.append(f'{name} = """\n{textwrap.fill(text, 120, break_long_words=False, break_on_hyphens=False)}\n"""')
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    # Empty stand-ins for the two packages, since their __init__ imports the very module that is being written.
    for name, folder in (("morphdb", STORE.parent), ("morphdb.store", STORE)):
        sys.modules[name] = package = ModuleType(name)
        package.__path__ = [str(folder)]
    (STORE / "compiled.py").write_text(module(), encoding="utf-8")
