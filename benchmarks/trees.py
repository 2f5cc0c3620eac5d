"""Speed of cutting through trees beside jieba, on a first pass over a text and on later ones.

    python benchmarks/trees.py STARTER TEXT [--profile ud]

TEXT has a sentence or paragraph a line; its spaces are dropped. The first pass builds the tree of every new word.
"""

import argparse
import time
from collections.abc import Callable
from pathlib import Path

import jieba

import morphdb
from morphdb.formats import decoding


def seconds(cut: Callable[[str], object], lines: list[str]) -> float:
    start = time.process_time()
    for line in lines:
        cut(line)
    return time.process_time() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("starter", type=Path)
    parser.add_argument("text", type=Path)
    parser.add_argument("--profile", default="ud")
    parser.add_argument("--rounds", type=int, default=5)
    args = parser.parse_args()
    lines = ["".join(line.split()) for line in decoding.lines(args.text)]
    jieba.setLogLevel("ERROR")
    with morphdb.open(args.starter, readonly=True) as kb:
        contestants = (lambda line: kb.cut(line, args.profile), jieba.lcut)
        for cut in contestants:
            cut("你好")  # loads the models
        ours, theirs = zip(*([seconds(cut, lines) for cut in contestants] for _ in range(args.rounds + 1)), strict=True)
    size = sum(map(len, lines))
    for name, taken in (("first pass", ours[0]), ("later passes", min(ours[1:]))):
        print(f"{name:14}{size / taken / 1e6:6.2f} M chars/s {min(theirs) / taken:6.2f}x jieba.lcut")


if __name__ == "__main__":
    main()
