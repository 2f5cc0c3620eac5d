"""Reads the tables in `seeds/`: TSV with a header, after lines of comment that start with #."""

from importlib import resources
from pathlib import Path


def read(name: str, folder: Path | None = None) -> list[dict[str, str]]:
    text = (folder or resources.files("morphdb.seeds")).joinpath(f"{name}.tsv").read_text(encoding="utf-8")
    lines = [line for line in text.splitlines() if line]
    while lines[0].startswith("#"):
        del lines[0]
    header = lines[0].split("\t")
    return [dict.fromkeys(header, "") | dict(zip(header, line.split("\t"), strict=False)) for line in lines[1:]]
