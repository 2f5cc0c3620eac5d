"""How well the sense of a morpheme is guessed, leaving out one of the starter's tied words at a time.

python benchmarks/senses.py STARTER [--fit]     (--fit also prints the weights that fit best)
"""

import argparse
import random
from collections.abc import Iterator

import numpy as np

import morphdb
from morphdb.senses import guessing, pieces, ties
from morphdb.store import Store
from morphdb.trees import structure

MORPHEMES, WORDS = 400, 12  # in the sample, and of each morpheme
KINDS = list(guessing.WEIGHTS)


def cases(kb: morphdb.KnowledgeBase, store: Store) -> Iterator[tuple[np.ndarray, int, int]]:
    """The evidence for each sense that fits a word's reading, the place of the right one, and that of the commonest."""
    chance, families = random.Random(0), ties.families(store)
    keys = [key for (key,) in store.query("SELECT part FROM ties GROUP BY part HAVING count(*) >= 20 ORDER BY part")]
    for key in chance.sample(keys, min(MORPHEMES, len(keys))):
        guesser, examples = families.guessers[key], families.examples(key)
        # Guesses are wanted for rare words, which are most like the longer ones here.
        longer = [each for each in examples if len(each.word) > len(key) + 1]
        for each in dict.fromkeys([*chance.sample(examples, min(WORDS, len(examples))), *longer[:WORDS]]):
            word = next(iter(kb.headwords(each.word)), None)
            found = pieces.pieces(structure.load(store), each.word)
            piece = next((it for it in found if (it.key, it.start) == (key, each.start)), None)
            senses = guessing.senses_of(pieces.aligned(word, piece, kb.headwords(key))) if piece else {}
            if piece and len(senses) > 1 and each.sense in senses:
                gloss = " ".join(it.gloss or "" for it in word.definitions[:3]) if word else ""
                guesser.learn(each, families.classes, -1)
                question = guessing.Question(each.word, each.start, gloss)
                table = np.zeros((len(senses), len(KINDS)))
                for kind, share, strengths in guesser.evidence(question, senses, families.classes):
                    table[:, KINDS.index(kind)] += share * np.array(strengths)
                commonest = max(senses, key=lambda place: guesser.totals.get(place, 0))
                guesser.learn(each, families.classes)
                yield table, list(senses).index(each.sense), list(senses).index(commonest)


def chances(table: np.ndarray, weights: np.ndarray) -> np.ndarray:
    scores = np.exp(table @ weights - max(table @ weights))
    return np.asarray(scores / scores.sum())


def fitted(found: list[tuple[np.ndarray, int, int]]) -> np.ndarray:
    """By Newton's method on the likelihood of the right senses."""
    weights = np.zeros(len(KINDS))
    for _ in range(10):
        slope, curve = -weights, np.eye(len(KINDS))
        for table, right, _ in found:
            centred = table - (each := chances(table, weights)) @ table
            slope, curve = slope + centred[right], curve + centred.T @ (centred * each[:, None])
        weights = weights + np.linalg.solve(curve, slope)
    return weights


def report(found: list[tuple[np.ndarray, int, int]], weights: np.ndarray) -> None:
    guesses = [((each := chances(table, weights)).max(), each.argmax() == right) for table, right, _ in found]
    baseline = np.mean([right == commonest for _, right, commonest in found])
    print(
        f"{len(found):,} ties: {np.mean([right for _, right in guesses]):.1%} right; the commonest sense {baseline:.1%}"
    )
    for low, high in ((0, 0.5), (0.5, 0.7), (0.7, 0.9), (0.9, 1)):
        band = [right for confidence, right in guesses if low < confidence <= high]
        print(f"  confidence {low} to {high}: {len(band):,} guesses, {np.mean(band):.1%} right")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("starter")
    parser.add_argument("--fit", action="store_true")
    args = parser.parse_args()
    found = list(cases(morphdb.open(args.starter, readonly=True), Store(args.starter, readonly=True)))
    report(found, np.array(list(guessing.WEIGHTS.values())))
    if args.fit:
        report(found, weights := fitted(found))
        print({kind: round(float(weight), 2) for kind, weight in zip(KINDS, weights, strict=True)})


if __name__ == "__main__":
    main()
