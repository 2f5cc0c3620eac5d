"""What pyproject.toml cannot declare: the mapped folders, the compiled SQL, and the optional kernels."""

import runpy
import sys
from pathlib import Path
from types import ModuleType
from unittest.mock import patch

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext

DIRECTIVES = {"language_level": 3, "boundscheck": False, "wraparound": False, "initializedcheck": False}
DIRECTIVES |= {"cdivision": True, "embedsignature": False}
KERNELS = sorted(Path("morphdb").glob("*/kernels"))
# Modules beside the kernels that gain nothing by being compiled, or whose C is in their .pxd file.
PLAIN = ("__init__", "constants", "inline", "patterns", "scopes")


def declare_constants(folder: Path) -> None:
    """Writes the numbers of constants.py as a C enum, for the compiler to fold into the kernels."""
    # An empty stand-in for the package, whose __init__ needs dependencies that a build does not have.
    package = ModuleType("morphdb")
    package.__path__ = ["morphdb"]
    with patch.dict(sys.modules, morphdb=package):
        names = runpy.run_path(str(folder / "constants.py"))
    members = "".join(f"    {name} = {value:d}\n" for name, value in names.items() if name.isupper())
    text = f"# Written by setup.py from constants.py.\n\ncdef enum:\n{members}"
    target = folder / "constants.pxd"
    if not target.exists() or target.read_text() != text:  # a newer file makes every kernel compile again
        target.write_text(text)


class BuildKernels(build_ext):
    def build_extensions(self) -> None:
        """On all cores, and all or none: a plain kernel cannot call the C methods of a compiled one."""
        self.parallel = self.parallel or True
        for kernel in self.extensions if self.compiler.compiler_type == "unix" else ():
            kernel.extra_compile_args.append("-g0")  # debugging symbols slow the build
        super().build_extensions()
        built = [Path(self.get_ext_fullpath(kernel.name)) for kernel in self.extensions]
        for path in () if all(path.exists() for path in built) else built:
            path.unlink(missing_ok=True)


with patch.dict(sys.modules):
    runpy.run_path("morphdb/store/statements/write.py", run_name="__main__")

sources = []
for folder in KERNELS:
    if (folder / "constants.py").exists():
        declare_constants(folder)
    sources += sorted(path for path in folder.glob("*.py") if path.stem not in PLAIN)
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
    cmdclass={"build_ext": BuildKernels},
)
