"""What pyproject.toml cannot declare: the folders mapped into the package, and the optional kernels."""

from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

DIRECTIVES = {"language_level": 3, "boundscheck": False, "wraparound": False, "initializedcheck": False}
DIRECTIVES |= {"cdivision": True, "embedsignature": False}

sources = sorted(
    path for path in Path("morphdb/tagging/kernels").glob("*.py") if path.stem not in ("__init__", "inline")
)
kernels = cythonize(
    [Extension(".".join(path.with_suffix("").parts), [path.as_posix()]) for path in sources],
    compiler_directives=DIRECTIVES,
    build_dir="build/cython",
)
for kernel in kernels:
    # Without a C compiler the same sources run as plain Python.
    kernel.optional = True

setup(
    packages=[
        *find_packages(include=["morphdb*"]),
        "morphdb.migrations",
        "morphdb.migrations.versions",
        "morphdb.seeds",
    ],
    package_dir={"morphdb": "morphdb", "morphdb.migrations": "migrations", "morphdb.seeds": "seeds"},
    ext_modules=kernels,
)
