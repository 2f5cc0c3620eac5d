"""Words a second of both English methods, beside Morfessor's on the same words.

    python benchmarks/english_speed.py starter.sqlite WORDS [--gold GOLD]

WORDS is a list of `word count` lines. Morfessor is trained on a sample of it, and every system cuts the same
shuffled, distinct words once, so that no cache of whole words helps. Times are CPU time, loading included.
"""

import argparse
import random
import time
from collections.abc import Callable, Sequence

import morfessor

import morphdb
from morphdb.english import scoring
from morphdb.formats import decoding, english_words, morpho_challenge

Cutter = Callable[[str], Sequence[str]]


def trained_morfessor(words: list[str]) -> Cutter:
    """Morfessor Baseline on word types, its usual setting for morphology."""
    morfessor.utils.show_progress_bar = False
    random.seed(0)
    model = morfessor.BaselineModel()
    model.load_data([(1, word) for word in words])
    model.train_batch()
    return lambda word: model.viterbi_segment(word)[0]


def words_per_second(cut: Callable[[str], object], words: list[str]) -> float:
    start = time.process_time()
    for word in words:
        cut(word)
    return len(words) / (time.process_time() - start)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("db")
    parser.add_argument("words")
    parser.add_argument("--gold", help="a Morpho Challenge file, to print boundary F too")
    parser.add_argument("--count", type=int, default=50_000, help="words to time")
    parser.add_argument("--training", type=int, default=10_000, help="the commonest words that Morfessor learns from")
    options = parser.parse_args()

    listed = [word for word, _ in english_words.read(decoding.lines(options.words)).most_common()]
    words = random.Random(0).sample(listed, min(options.count, len(listed)))
    gold = morpho_challenge.read(decoding.lines(options.gold)) if options.gold else None

    def report(name: str, rate: float, cut: Cutter) -> None:
        print(f"{name:<14}{rate:>9,.0f} words/s" + (f"   F {scoring.score(gold, cut).f:.1f}" if gold else ""))

    for method in ("best", "paper"):
        with morphdb.open(options.db, readonly=True) as kb:
            rate = words_per_second(lambda word, method=method, kb=kb: kb.analyze(word, method=method), words)
            report(
                f"morphdb {method}",
                rate,
                lambda word, method=method, kb=kb: [part.text for part in kb.analyze(word, method=method).morphemes],
            )
    cut = trained_morfessor(listed[: options.training])
    report("Morfessor", words_per_second(cut, words), cut)


if __name__ == "__main__":
    main()
