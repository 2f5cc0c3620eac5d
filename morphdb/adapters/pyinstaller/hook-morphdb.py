"""The library: its kernels, seeds and migrations, and on request the data that the starter is built from."""

import os
from importlib import metadata
from pathlib import PurePosixPath

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

from morphdb.formats import seeds

# The imports of compiled kernels cannot be seen. The packages left out here are taken only if the program uses them.
_OPTIONAL = ("morphdb.adapters", "morphdb.cli", "morphdb.tui", "morphdb.__main__")
hiddenimports = collect_submodules("morphdb", lambda name: not name.startswith(_OPTIONAL))

datas = collect_data_files("morphdb.seeds") + collect_data_files("opencc")
datas += collect_data_files("morphdb.formats.publishing")  # the web page's template
datas += collect_data_files("morphdb.migrations", include_py_files=True)  # Alembic reads them as files
# Some of that data may not be passed on, so a program holds it only if its maker asks.
for source in seeds.read("sources") if os.environ.get("MORPHDB_BUNDLE_STARTER") == "1" else ():
    if (package := source["package"]) and package != "morphdb":
        file = metadata.distribution(package).locate_file(source["file"])
        datas += [*copy_metadata(package), (str(file), str(PurePosixPath(source["file"]).parent))]
