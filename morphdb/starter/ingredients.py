"""Where the starter's data files are. Their packages are located, never imported."""

import sys
from importlib import metadata, resources
from pathlib import Path
from typing import NamedTuple

from morphdb.errors import StoreError
from morphdb.formats import seeds
from morphdb.store.names import CORPUS as CORPUS
from morphdb.store.names import RESTRICTED
from morphdb.version import __version__

DICTIONARY, THESAURUS, WORD_LIST, ENGLISH = "cc-cedict", "cilin", "jieba", "symspell"
# What only the open starter has, in place of the restricted sources.
WORD_CLASSES, NAMES = _STAND_INS = "word-classes", "cc-cedict-names"

_REMEDY = "freeze the program with MORPHDB_BUNDLE_STARTER=1" if hasattr(sys, "frozen") else "install morphdb again"


class Ingredient(NamedTuple):
    path: Path
    version: str


Ingredients = dict[str, Ingredient]  # by the name of the source


def installed(only_open: bool = False) -> Ingredients:
    """Those of the default starter, or of the open one."""
    found = {}
    for row in seeds.read("sources"):
        if row["sharing"] == RESTRICTED if only_open else row["name"] in _STAND_INS:
            continue
        if (package := row["package"]) == "morphdb":
            found[row["name"]] = Ingredient(Path(str(resources.files("morphdb.seeds"))), f"morphdb {__version__}")
        elif package:
            try:
                distribution = metadata.distribution(package)
            except metadata.PackageNotFoundError:
                raise StoreError(f"the starter needs the package {package}; {_REMEDY}") from None
            path = Path(str(distribution.locate_file(row["file"])))
            if not path.is_file():
                raise StoreError(f"the package {package} lacks {row['file']}; install morphdb again")
            found[row["name"]] = Ingredient(path, f"{package} {distribution.version}")
    return found
