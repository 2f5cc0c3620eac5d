"""Trains the classifiers for cuts and loans: on the labelled compounds, and on words made up from the lexicon."""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import pairwise
from random import Random

import numpy as np
from numpy.typing import NDArray

from morphdb.store import schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import layers
from morphdb.text.classes import is_han
from morphdb.trees import cuts, vocabulary
from morphdb.trees.kernels import constants as c
from morphdb.trees.kernels.classifier import Classifier, places
from morphdb.trees.train.compiling import Words

Parts = tuple[str, ...]
Choice = list[list[int]]  # the features of each candidate, the right one first

_LONGEST = 6  # characters of a stem
_STEMS, _PREFIXED, _IDIOMS, _PHRASES = 2_000, 500, 600, 1_500  # how many words of each kind
_RARE_NOUNS = 3_000
_MOST_LABELLED = 40_000
_LEAST_NAMES = 4  # in which a character occurs, to count as one that is used for its sound
_FEWEST_CHOICES = 500  # with fewer, the rules of thumb do better
_DRAWS = 3  # of the made-up words, whose models are averaged: one alone leaves close cuts to chance
_EPOCHS, _BATCH, _RATE = 4, 256, 0.15
_DAMPING = 1.0  # AdaGrad's starting sum, which keeps a feature seen once from taking a full step


def train(edit: Edit, compiled: Words) -> None:
    model = Classifier(vocabulary.load(edit.store), memoryview(bytes(1 << c.WEIGHT_BITS)).cast("b"))
    tags = {key: tag for key, tag in compiled.sure_tags.items() if len(key) <= _LONGEST and all(map(is_han, key))}
    labelled = _labelled(edit)
    fits = [
        _fit(choices, seed) for seed in range(_DRAWS) if (choices := _choices(model, labelled, tags, compiled, seed))
    ]
    if not fits:
        edit.delete(schema.models, name=cuts.MODEL.name)
        return
    stored = np.clip(np.rint(np.mean(fits, axis=0) * c.WEIGHT_STEPS), -128, 127).astype(np.int8)
    edit.save_model(cuts.MODEL.name, {"weights": memoryview(stored.tobytes()).cast("b")})


def _choices(
    model: Classifier, labelled: list[Parts], tags: dict[str, str], compiled: Words, seed: int
) -> list[Choice]:
    """The training examples; none if there are too few to learn from."""
    foreign = foreign_names(tags)
    divided = labelled + _coined(tags, foreign, compiled, seed) + _rare_nouns(tags, compiled, seed)
    # Idioms of four characters are nearly all two and two.
    idioms = _sample([key for key, tag in tags.items() if len(key) == 4 and tag == "i"], _IDIOMS, seed)
    choices: list[Choice] = []
    for parts in (*divided, *[(key[:2], key[2:]) for key in idioms], *_phrases(tags, seed)):
        key, at = "".join(parts), len(parts[0])
        if len(parts) == 2 and len(key) <= c.LONGEST_COMPOUND and len(others := places(key)) > 1 and at in others:
            choices.append([model.cut_features(key, place) for place in sorted(others, key=at.__ne__)])
    if len(choices) < _FEWEST_CHOICES:
        return []
    # Half of the names come without their entries, as unknown ones will.
    for number, parts in enumerate([*divided, *[(key,) for key in foreign]]):
        if len(key := "".join(parts)) > 1:
            features = model.loan_features(key, number < len(divided) or number % 2)
            choices.append([features, []] if len(parts) == 1 else [[], features])
    return choices


def _labelled(edit: Edit) -> list[Parts]:
    n = schema.labelled_compounds.c
    found = {
        key: (key,) if relation == vocabulary.UNSPLIT else tuple(parts.split("+"))
        for key, parts, relation in layers.in_force(edit.store, (n.key, n.parts, n.relation))
        if parts and parts.replace("+", "") == key and all(parts.split("+"))
    }
    return [found[key] for key in _sample(found, _MOST_LABELLED, 0)]


def foreign_names(tags: dict[str, str]) -> list[str]:
    """PKU's corpus cuts a Chinese name after the surname, so a longer personal name is a foreign one.

    A place is foreign if it is written in the characters of those.
    """
    people = sorted(key for key, tag in tags.items() if len(key) > 2 and tag == "nr")
    sounds = {char for char, count in Counter("".join(people)).items() if count >= _LEAST_NAMES}
    return people + sorted(key for key, tag in tags.items() if len(key) > 2 and tag == "ns" and sounds.issuperset(key))


def _coined(tags: dict[str, str], foreign: list[str], compiled: Words, seed: int) -> list[Parts]:
    """New words, each a stem and a suffix drawn by its productivity.

    Most words that need cutting are of this kind, and hardly any listed or labelled word is.
    """
    words = [key for key, tag in tags.items() if len(key) > 1 and tag in ("n", "ns", "nz", "v", "vn", "a")]
    # Long stems are the rarer kind, and the one that the labelled compounds lack.
    short = sorted(key for key in words if len(key) == 2)
    stems = _sample(short, _STEMS, seed)
    stems += _sample([key for key in words if len(key) > 2], _STEMS, seed)
    # Most names in text are unlisted, so make some up from halves of listed ones.
    stems += [first[:2] + second[2:] for first, second in pairwise(_sample(foreign, _STEMS // 4, seed))]
    random, endings, beginnings = Random(seed), sorted(compiled.suffixes), sorted(compiled.prefixes)
    if not (endings and beginnings and short):
        return []
    # A suffix mostly attaches after a prefix: 泛政治+化.
    prefixes = random.choices(beginnings, [compiled.prefixes[key] for key in beginnings], k=_PREFIXED)
    stems += [prefix + random.choice(short) for prefix in prefixes]
    weights = [compiled.suffixes[key] for key in endings]
    return list(zip(stems, random.choices(endings, weights, k=len(stems)), strict=True))


def _rare_nouns(tags: dict[str, str], compiled: Words, seed: int) -> list[Parts]:
    """Nouns whose stem no list has and whose head need be no suffix: 遮雨+棚. Else any such stem would look wrong."""
    short = sorted(key for key, tag in tags.items() if len(key) == 2 and tag in ("n", "v", "vn", "a"))
    nouns, random = [key for key in short if tags[key] == "n"], Random(seed)
    found: list[Parts] = []
    for _ in range(min(_RARE_NOUNS, len(nouns))):
        if (stem := random.choice(short)[0] + random.choice(nouns)[1]) not in compiled.facts:
            found.append((stem, random.choice(nouns)[1]))
    return found


def _phrases(tags: dict[str, str], seed: int) -> list[Parts]:
    """Terms of two nouns, one of them long. They teach that a cut does not go through a word."""
    nouns = [key for key, tag in tags.items() if len(key) > 1 and tag in ("n", "ns", "vn", "b")]
    random, short = Random(seed), sorted(key for key in nouns if len(key) == 2)
    found: list[Parts] = []
    for word in _sample([key for key in nouns if len(key) > 2], _PHRASES, seed) if short else ():
        first, second = random.choice(short), random.choice(short)
        found.append(random.choice([(first, word), (first, word), (word, first), (first + second, word)]))
    return found


def _sample(keys: Collection[str], size: int, seed: int) -> list[str]:
    return Random(seed).sample(sorted(keys), min(size, len(keys)))


def _fit(choices: Sequence[Choice], seed: int) -> NDArray[np.float64]:
    """Maximises the likelihood of the right candidates by AdaGrad, in an order that depends only on its arguments."""
    padding, batches = 1 << c.WEIGHT_BITS, []
    shuffled = Random(seed).sample(choices, len(choices))
    for start in range(0, len(shuffled), _BATCH):
        some = shuffled[start : start + _BATCH]
        rows = np.array([each + [padding] * (c.MOST_FEATURES - len(each)) for choice in some for each in choice])
        sizes = np.array(list(map(len, some)))
        distinct, columns = np.unique(rows, return_inverse=True)
        batches.append((rows, sizes, np.cumsum(sizes) - sizes, distinct, columns.reshape(-1)))
    weights, squares = np.zeros(padding + 1), np.full(padding + 1, _DAMPING)
    for rows, sizes, firsts, distinct, columns in batches * _EPOCHS:
        odds = np.exp(weights[rows].sum(axis=1))
        errors = -odds / np.repeat(np.add.reduceat(odds, firsts), sizes)
        errors[firsts] += 1
        gradient = np.bincount(columns, np.repeat(errors, c.MOST_FEATURES))
        squares[distinct] += gradient * gradient
        weights[distinct] += _RATE * gradient / np.sqrt(squares[distinct])
        weights[padding] = 0
    return weights[:-1]
