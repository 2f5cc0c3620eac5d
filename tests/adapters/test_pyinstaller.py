"""Freezes a program with PyInstaller, and runs it."""

import os
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from morphdb.starter import ingredients

pytestmark = pytest.mark.install
ROOT = Path(__file__).parents[2]
STARTER_FILES = {each.path.name for each in ingredients.installed().values() if each.path.is_file()}
PROGRAM = """
import morphdb
from morphdb.cli.main import run
from morphdb.starter import ingredients

morphdb.init("new.sqlite", empty=True).close()
with morphdb.open("kb.sqlite") as kb:
    print(kb.import_file("words.csv").added, kb.cut("我们在云栖阁喝茶")[2], kb.terms("學校")[0].text)
    print("+".join(morpheme.text for morpheme in kb.analyze("豆浆机").morphemes), kb.info().compiled)
try:
    ingredients.installed()
except morphdb.StoreError as error:
    print(str(error).split()[-1], flush=True)
run(["--db", "kb.sqlite", "segment", "我们在学校"])
"""


def test_a_frozen_program_works(kb, tmp_path):
    # Laid out as a wheel installs it, since PyInstaller cannot see into an editable install.
    for folder, place in (("morphdb", ""), ("seeds", "seeds"), ("migrations", "migrations")):
        shutil.copytree(ROOT / folder, tmp_path / "site/morphdb" / place)
    (tmp_path / "program.py").write_text(PROGRAM, encoding="utf-8")
    (tmp_path / "words.csv").write_text("词语,词性\n云栖阁,nz\n", encoding="gb18030")
    # Other packages of the development environment, which optional imports would draw in at great length.
    unused = [
        f"--exclude-module={name}" for name in ("mypy", "pytest", "hypothesis", "setuptools", "scipy", "pydantic")
    ]
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site"), "PYINSTALLER_CONFIG_DIR": str(tmp_path / "cache")}
    command = [sys.executable, "-m", "PyInstaller", *unused, "program.py"]
    built = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert built.returncode == 0, built.stderr
    shutil.rmtree(tmp_path / "site")
    assert not {path.name for path in (tmp_path / "dist").rglob("*")} & STARTER_FILES
    done = subprocess.run([tmp_path / "dist/program/program"], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == f"1 云栖阁 学校\n豆浆+机 {kb.info().compiled}\nMORPHDB_BUNDLE_STARTER=1\n我们 在 学校\n", (
        done.stderr
    )


def test_the_starters_data_is_bundled_on_request(monkeypatch):
    monkeypatch.setenv("MORPHDB_BUNDLE_STARTER", "1")
    hook = runpy.run_path(str(ROOT / "morphdb/adapters/pyinstaller/hook-morphdb.py"))
    assert {Path(file).name for file, _ in hook["datas"]} >= STARTER_FILES > set()
