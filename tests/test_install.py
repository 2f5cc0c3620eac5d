"""Builds a source archive, a wheel from that, and uses the wheel away from the checkout."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest

pytestmark = pytest.mark.install
ROOT = Path(__file__).parents[1]
OPEN_THE_UI = """
import asyncio, sys, morphdb
from morphdb.tui.app import MorphdbApp
async def main():
    async with MorphdbApp(morphdb.open(sys.argv[1])).run_test() as pilot:
        await pilot.pause()
        print(morphdb.__file__)
asyncio.run(main())
"""


def run(*command, **options):
    done = subprocess.run([str(part) for part in command], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    folder = tmp_path_factory.mktemp("archive")
    ignored = shutil.ignore_patterns(
        ".*", "build", "dist", "*.sqlite", "*.so", "*.egg-info", "__pycache__", "compiled.py"
    )
    run(
        sys.executable, "-m", "build", "--sdist", "-o", folder, shutil.copytree(ROOT, folder / "source", ignore=ignored)
    )
    return next(folder.glob("*.tar.gz"))


@pytest.mark.parametrize("compiler", [True, False], ids=["with a compiler", "without a compiler"])
def test_an_installed_wheel_runs(archive, mini_path, tmp_path, compiler):
    environment = os.environ | ({"CFLAGS": "-O0"} if compiler else {"CC": "/no/such/compiler"})
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--no-cache-dir", "-w", tmp_path, archive, env=environment)
    wheel = next(tmp_path.glob("*.whl"))
    assert wheel.name.startswith("morphdb_lexicon-")
    assert "morphdb/py.typed" in zipfile.ZipFile(wheel).namelist()

    run(sys.executable, "-m", "venv", "--without-pip", tmp_path / "env")
    python = tmp_path / "env/bin/python"
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", wheel)
    # The dependencies come from this environment. A folder named in a .pth file does not have its own .pth files
    # read, so the editable install of the checkout stays out of sight.
    next(tmp_path.glob("env/lib/*/site-packages")).joinpath("dependencies.pth").write_text(
        sysconfig.get_path("purelib")
    )

    def morphdb(*arguments):
        return run(tmp_path / "env/bin/morphdb", *arguments, cwd=tmp_path)

    morphdb("init", "new.sqlite", "--empty")  # needs the migrations and the seeds
    assert json.loads(morphdb("--db", "new.sqlite", "info", "--format", "json"))["compiled"] == compiler
    assert ("slow" in morphdb("--db", "new.sqlite", "info")) != compiler
    assert morphdb("--db", mini_path, "segment", "我们在学校喝茶") == "我们 在 学校 喝 茶\n"
    assert morphdb("--db", mini_path, "analyze", "--format", "tsv", "豆浆机").startswith("豆浆机\t豆浆+机\t")
    assert run(python, "-c", OPEN_THE_UI, "new.sqlite", cwd=tmp_path).startswith(str(tmp_path / "env"))
