"""Times the import of a large dictionary in each format, its repetition and its undo.

python benchmarks/importing.py starter.sqlite --rows 200000
"""

import argparse
import random
import shutil
import tempfile
import time
from pathlib import Path

import morphdb


def timed(action, *arguments):
    start = time.process_time()
    action(*arguments)
    return f"{time.process_time() - start:.1f}"


def made_up_dictionary(rows):
    chance = random.Random(0)
    characters = [chr(point) for point in range(0x4E00, 0x9FA6) if chr(point).encode("gb2312", "ignore")]
    words = set()
    while len(words) < rows:
        words.add("".join(chance.choices(characters, k=chance.randint(2, 4))))
    lines = [f"{word} {chance.randint(1, 9999)} {chance.choice(['n', 'nz', 'v', 'a'])}\n" for word in sorted(words)]
    chance.shuffle(lines)
    return "".join(lines)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("db", type=Path, help="a knowledge file, which is only copied")
    parser.add_argument("--rows", type=int, default=200_000)
    parser.add_argument("--formats", nargs="*", default=["csv", "xlsx", "jsonl"], help="besides jieba")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "words.jieba").write_text(made_up_dictionary(arguments.rows), encoding="utf-8")
        print("format\timport\tagain\tundo\texport (CPU seconds)")
        for format in ["jieba", *arguments.formats]:
            with morphdb.open(shutil.copyfile(arguments.db, folder / "kb.sqlite")) as kb:
                times = [timed(kb.import_file, folder / f"words.{format}") for _ in range(2)]
                following = ["jieba", *arguments.formats, "jieba"]
                written = following[following.index(format) + 1]
                export = timed(lambda kb=kb, written=written: kb.export(folder / f"words.{written}", mine=True))
                print(format, *times, timed(kb.undo), f"{export} as {written}", sep="\t", flush=True)


if __name__ == "__main__":
    main()
