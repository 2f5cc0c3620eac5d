"""Accuracy and speed of morphdb beside jieba and rjieba, in one run, on text that you name.

    python benchmarks/speed.py STARTER GOLD

GOLD is segmented text, a sentence or paragraph a line. Needs the `bench` extra. The contestants take
turns, and each one's best round counts, so that a busy machine is unfair to none. A profile that needs trees
keeps the tree of each word that it has met, so its first pass over the text is given too.
"""

import argparse
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

import jieba
import rjieba

import morphdb
from morphdb.formats import decoding, segmented
from morphdb.tagging.scoring import f_measure, spans

Cut = Callable[[str], Sequence[object]]
USER_ENTRIES = 100_000


def race(contestants: dict[str, tuple[Cut, list[str]]], rounds: int) -> dict[str, float]:
    """Millions of characters a second."""
    best = dict.fromkeys(contestants, 0.0)
    for _ in range(rounds):
        for name, (cut, lines) in contestants.items():
            start = time.perf_counter()
            for line in lines:
                cut(line)
            best[name] = max(best[name], sum(map(len, lines)) / (time.perf_counter() - start) / 1e6)
    return best


def word_f(cut: Callable[[str], list[str]], gold: list[list[str]]) -> float:
    pairs = [(set(spans(words)), set(spans(cut("".join(words))))) for words in gold]
    return f_measure(*(sum(sizes) for sizes in zip(*((len(a & b), len(a), len(b)) for a, b in pairs), strict=True)))


def start_up(commands: dict[str, list[str]], rounds: int) -> dict[str, float]:
    best = dict.fromkeys(commands, float("inf"))
    for _ in range(rounds):
        for name, command in commands.items():
            start = time.perf_counter()
            subprocess.run(command, check=True, capture_output=True)
            best[name] = min(best[name], time.perf_counter() - start)
    return best


def add_user_entries(kb: morphdb.KnowledgeBase, folder: Path) -> None:
    """Real words, so that they occur in the text as a user's would."""
    words = [entry.form for entry in kb.search("source:jieba", limit=400_000) if len(entry.form) > 1]
    listing = folder / "words.txt"
    listing.write_text("\n".join(random.Random(0).sample(words, USER_ENTRIES)), encoding="utf-8")
    kb.import_file(listing, format="words")


def after_edit(kb: morphdb.KnowledgeBase, analyse: Callable[[str], object]) -> float:
    """Milliseconds that the first analysis after an edit takes."""
    analyse("听雨轩")
    times = []
    for number in range(9):
        word = f"云栖{chr(0x9600 + number)}"
        kb.add(word, tag="nz")
        start = time.perf_counter()
        analyse(word)
        times.append(1000 * (time.perf_counter() - start))
        kb.undo()
    return statistics.median(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("starter", type=Path)
    parser.add_argument("gold", type=Path)
    parser.add_argument("--rounds", type=int, default=15)
    args = parser.parse_args()
    gold = [words for words, _ in segmented.read(decoding.lines(args.gold))]
    lines = ["".join(words) for words in gold]
    long_lines = ["".join(lines[start : start + 10]) for start in range(0, len(lines), 10)]
    jieba.setLogLevel("ERROR")

    with tempfile.TemporaryDirectory() as folder, morphdb.open(args.starter, readonly=True) as kb:
        crowded = morphdb.open(shutil.copyfile(args.starter, Path(folder, "crowded.sqlite")))
        add_user_entries(crowded, Path(folder))
        for name, cut in {
            "morphdb (pku)": lambda s: kb.cut(s, "pku"),
            "jieba": jieba.lcut,
            "rjieba": rjieba.cut,
        }.items():
            print(f"word F, {name:34}{word_f(cut, gold):7.2f}")
        kb.cut("你好", "ud")
        first_pass = race({"ud": (lambda line: kb.cut(line, "ud"), lines)}, 1)["ud"]
        contestants: dict[str, tuple[Cut, list[str]]] = {
            "kb.cut": (kb.cut, lines),
            "rjieba.cut": (rjieba.cut, lines),
            "kb.segment": (kb.segment, lines),
            "rjieba.tag": (rjieba.tag, lines),
            "kb.cut, ud": (lambda line: kb.cut(line, "ud"), lines),
            "jieba.lcut": (jieba.lcut, lines),
            "kb.cut, lines 10x longer": (kb.cut, long_lines),
            "kb.cut, 100,000 user entries": (crowded.cut, lines),
        }
        speeds, names = race(contestants, args.rounds), list(contestants)
        for ours, peer in (names[0:2], names[2:4], names[4:6], (names[6], names[0]), (names[7], names[0])):
            ratio = speeds[ours] / speeds[peer]
            print(f"{ours:30}{speeds[ours]:6.2f} M chars/s {ratio:6.2f}x {peer} ({speeds[peer]:.2f})")
        ratio = first_pass / speeds["jieba.lcut"]
        print(f"{'kb.cut, ud, first pass':30}{first_pass:6.2f} M chars/s {ratio:6.2f}x jieba.lcut")
        analyses = {"cut": crowded.cut, "cut, ud": lambda text: crowded.cut(text, "ud"), "analyze": crowded.analyze}
        for name, analyse in analyses.items():
            print(f"{f'first {name} after an edit':30}{after_edit(crowded, analyse):6.1f} ms")
        crowded.close()

    commands = {
        "morphdb": [str(Path(sys.executable).with_name("morphdb")), "--db", str(args.starter), "segment", "你好世界"],
        "jieba": [sys.executable, "-c", "import jieba; jieba.lcut('你好世界')"],
        "rjieba": [sys.executable, "-c", "import rjieba; rjieba.cut('你好世界')"],
    }
    seconds = start_up(commands, args.rounds)
    for peer in ("jieba", "rjieba"):
        ratio = seconds[peer] / seconds["morphdb"]
        print(f"{'whole process':30}{seconds['morphdb']:6.2f} s         {ratio:6.2f}x {peer} ({seconds[peer]:.2f})")


if __name__ == "__main__":
    main()
