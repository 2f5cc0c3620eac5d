"""Precision of `discover` against the words of segmented texts, and its speed and memory.

python benchmarks/discovery.py STARTER GOLD... [--top 100] [--repeat 50]
"""

import argparse
import resource
import tempfile
import time
from pathlib import Path

import morphdb


def measure(kb: morphdb.KnowledgeBase, gold: Path, top: int, repeat: int, text: Path) -> str:
    sentences = [line.split() for line in gold.read_text(encoding="utf-8").splitlines()]
    words = {word for sentence in sentences for word in sentence}
    raw = "".join("".join(sentence) + "\n" for sentence in sentences)
    with text.open("w", encoding="utf-8") as stream:
        stream.writelines(raw for _ in range(repeat))
    start = time.process_time()
    found = kb.discover(text, limit=top, dry_run=True).candidates
    speed = len(raw) * repeat / (time.process_time() - start)
    right = sum(candidate.word in words for candidate in found)
    return f"{gold.name}: {right} of the top {len(found)} are gold words; {speed:,.0f} characters a second"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("starter")
    parser.add_argument("gold", type=Path, nargs="+", help="words between spaces")
    parser.add_argument("--top", type=int, default=100)
    parser.add_argument("--repeat", type=int, default=1, help="read each text this many times over, for speed")
    args = parser.parse_args()
    with morphdb.open(args.starter, readonly=True) as kb, tempfile.TemporaryDirectory() as folder:
        for gold in args.gold:
            print(measure(kb, gold, args.top, args.repeat, Path(folder) / "text.txt"))
    print(f"peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")


if __name__ == "__main__":
    main()
