"""Words a second of both English methods, beside Morfessor's on the same words.

    python benchmarks/english_speed.py starter.sqlite WORDS [--gold GOLD]

WORDS is a list of `word count` lines. Every system cuts the same shuffled, distinct words once, and is timed in CPU
time after loading. Training Morfessor on the whole list takes minutes; `--training` shortens that, and lowers its F.
"""

import argparse
import random
import time
from collections.abc import Callable, Sequence
from functools import partial

import morfessor

import morphdb
from morphdb.english import scoring
from morphdb.formats import decoding, english_words, morpho_challenge

Cutter = Callable[[str], Sequence[str]]
TURN = 2_000  # words


def trained_morfessor(words: list[str]) -> Cutter:
    """Morfessor Baseline on word types, its usual setting for morphology."""
    morfessor.utils.show_progress_bar = False
    random.seed(0)
    model = morfessor.BaselineModel()
    model.load_data([(1, word) for word in words])
    model.train_batch()
    return lambda word: model.viterbi_segment(word)[0]


def words_per_second(systems: dict[str, Callable[[str], object]], words: list[str]) -> dict[str, float]:
    """The systems take turns, so that a busy moment of the machine slows them alike."""
    seconds = dict.fromkeys(systems, 0.0)
    for start in range(0, len(words), TURN):
        for name, cut in systems.items():
            began = time.process_time()
            for word in words[start : start + TURN]:
                cut(word)
            seconds[name] += time.process_time() - began
    return {name: len(words) / spent for name, spent in seconds.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("db")
    parser.add_argument("words")
    parser.add_argument("--gold", help="a Morpho Challenge file, to print boundary F too")
    parser.add_argument("--count", type=int, default=50_000, help="words to time")
    parser.add_argument("--training", type=int, help="train Morfessor on only so many of the commonest words")
    options = parser.parse_args()

    listed = [word for word, _ in english_words.read(decoding.lines(options.words)).most_common()]
    words = random.Random(0).sample(listed, min(options.count, len(listed)))
    gold = morpho_challenge.read(decoding.lines(options.gold)) if options.gold else None

    segment = trained_morfessor(listed[: options.training])
    with morphdb.open(options.db, readonly=True) as kb:

        def morphs(word: str, method: str) -> list[str]:
            return [morpheme.text for morpheme in kb.analyze(word, method=method).morphemes]

        timed = {"best": kb.analyze, "paper": partial(kb.analyze, method="paper"), "Morfessor": segment}
        scored = {
            "best": partial(morphs, method="best"),
            "paper": partial(morphs, method="paper"),
            "Morfessor": segment,
        }
        words_per_second(timed, ["loading"])
        for name, rate in words_per_second(timed, words).items():
            print(
                f"{name:<10}{rate:>9,.0f} words/s" + (f"  F {scoring.score(gold, scored[name]).f:.1f}" if gold else "")
            )


if __name__ == "__main__":
    main()
