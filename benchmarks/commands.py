"""The commands that a lexicographer waits for, as whole processes, beside the start of jieba.

    python benchmarks/commands.py STARTER WORKED

WORKED is a copy of the starter with 20,000 senses of the user's and 50,000 changes. If it does not exist it is made,
one real edit at a time, which takes some minutes. Each time is the least CPU time of several runs, taken in turns.
"""

import argparse
import random
import resource
import shutil
import subprocess
import sys
import tempfile
from itertools import count, cycle, islice
from pathlib import Path

import morphdb

SENSES, CHANGES, RUNS = 20_000, 50_000, 7
COMMANDS = (
    "show 飞机",
    "show 机",
    "search *机",
    "search feiji",
    "search aircraft",
    "family 机",
    "family 机 --by-sense",
    "family 人 --by-sense --limit 3000",
    "define 飞机 --gloss {new}",
    "define 冷萃 --gloss {new}",
)
JIEBA = [sys.executable, "-c", "import jieba; jieba.lcut('你好世界')"]


def work_in(path: Path) -> None:
    """Senses for common and for new words, and then notes, classes, ties and more words."""
    choose = random.Random(0)
    with morphdb.open(path) as kb:
        nouns = [each.form for each in kb.search("length:2-3 tag:n", SENSES, sort="frequency")]
        coined = (choose.choice(nouns) + choose.choice(nouns)[-1] for _ in count())
        words = (word for pair in zip(cycle(nouns), coined) for word in pair)
        defined = list(islice((word for word in words if len(kb.headwords(word)) < 2), SENSES))
        for number, word in enumerate(defined):
            kb.define(word, gloss=f"sense {number} of the user's")
        made = len(defined)
        while made < CHANGES:
            word, kind = choose.choice(defined), choose.random()
            try:
                if kind < 0.7:
                    change = kb.define(word, sense=1, note=f"note {made}")
                elif kind < 0.8:
                    change = kb.tie(word, word[-1], sense=1)
                elif kind < 0.9:
                    change = kb.define(word, sense=1, category="Na", semantic_class=choose.choice(("Bo01", "Da01")))
                else:
                    change = kb.add(next(coined), tag="n")
            except morphdb.Error:  # the word has no such part, or several readings
                continue
            made += change is not None


def seconds(command: list[str]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("starter", type=Path)
    parser.add_argument("worked", type=Path)
    args = parser.parse_args()
    if not args.worked.exists():
        work_in(unfinished := shutil.copy(args.starter, args.worked.with_suffix(".unfinished")))
        unfinished.rename(args.worked)
    print(f"{'command':36} fresh ms  worked ms  worked/fresh  worked/jieba")
    with tempfile.TemporaryDirectory() as folder:
        files = [shutil.copy(each, f"{folder}/{name}") for name, each in vars(args).items()]
        for command in COMMANDS:
            runs = []
            for run in range(RUNS):
                words = command.format(new=f"gloss{run}").split()
                ours = ([sys.executable, "-m", "morphdb", "--db", file, *words] for file in files)
                runs.append([seconds(each) for each in (*ours, JIEBA)])
            fresh, worked, jieba = map(min, zip(*runs, strict=True))
            print(
                f"{command:36} {fresh * 1000:8.0f} {worked * 1000:10.0f} {worked / fresh:13.2f} {worked / jieba:13.2f}"
            )


if __name__ == "__main__":
    main()
