"""Guesses the tag of each listed word from what the file knows of it, out of context.

jieba's list calls most words that it never checked personal names. So its tag is only one feature here, beside the
definition, the reading, the thesaurus class and the word's parts. The tagger then weighs the guess against the context.
"""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import repeat
from typing import Any
from zlib import crc32

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from morphdb.tagging.kernels import constants as c
from morphdb.tagging.kernels import learning, table
from morphdb.tagging.train.material import Material, code_points

EPOCHS, MARGIN = 5, 16
_FOLDS = 4  # no word is guessed by a model that learned its tag
_PLACES = 1 << 20
_MOST_WORDS = 349_000  # fill a table of 4 MB; the rarest of the wide list are left to the tagger alone
_MOST_USES = 12  # commoner words are unlike those that the corpus lacks
_LABELLED_WEIGHT = 2  # the labelled words are ones that the corpus lacks, so they count double
_USES = {"vn": "v", "vd": "v", "an": "a", "ad": "a"}  # tags for the uses of a word, which context decides
_SURENESS = (0.3, 0.7, 1.2, 2)  # leads over the runner-up, in margins
_SURENESS_BITS = 3
_FREQUENCY_BANDS = (1, 3, 4, 10, 50, 500)

_ASIDE = re.compile(r"\([^)]*\) ?|\[[^]]*\]")
_WORD = re.compile(r"[A-Za-z]+")
_CUE = re.compile(
    r"\((?=\d{3})|\b(?:idiom|CL:|abbr|onom|surname|name|[Cc]ounty|[Cc]ity|[Dd]istrict|town|capital|[Pp]rovince"
    r"|River|Island|[Dd]ynasty|company|brand|University|language|ethnic|classifier|interj|loanword)"
)
# First senses that leave no doubt: "Bamako, capital of Mali", "(loanword) amoxicillin".
_PLAIN_SENSES = {
    "ns": re.compile(
        r"(?:\(Tw\) )?[A-Z][^;/,(\d]*(?:"
        r"(?:, | \(| (?=(?i:district|county|town|province|region)))(?:[\w'-]+ ){0,3}"
        r"(?i:capital|city|town|township|district|county|islands?|province|state|port|resort"
        r"|region|country|lake|range)(?: of | in |[),;]|$)"
        r"|, (?:Spain|Italy|France|Germany|England|Russia|Canada|Australia|India|Japan|Mexico|Brazil|USA)(?:;|$))"
    ),
    "n": re.compile(
        r"(?:\(\w+\) )?\w+(?:(?:cillin|m[iy]cin|oxacin|cycline|azole|azepam|azolam|statin|olol|caine|xetine|profen"
        r"|sartan|[ao]pril|[adt]ipine|[at]idine|[ao]vir|umab|tinib|[ai]sone|olone|formin|afil|barbital|phine)\b"
        r"|(?:, | \()[\w -]*\b(?:antibiotic|drug|medication|antidepressant)\b)"
    ),
}
_DOUBLED = re.compile(r"([^a0])\1(?!\1)([^a0])\2")
_SHORTEST_PLAIN = 3  # characters; shorter words often have other entries too

Numbers = NDArray[Any]


def plain_tags(material: Material) -> dict[str, str]:
    """The places and drugs that their definitions give away, and doubled words such as 干干净净.

    By their characters alone, many of them pass for names of another kind.
    """
    plain = {}
    for word, (_, gloss) in material.definitions.items():
        if _DOUBLED.fullmatch(word):
            plain[word] = "z"
        elif len(word) >= _SHORTEST_PLAIN:
            plain.update((word, tag) for tag, sense in _PLAIN_SENSES.items() if sense.match(gloss))
    return {word: tag for word, tag in plain.items() if tag in material.tags}


def listed_tags(material: Material, counts: Counter[tuple[str, str]]) -> table.Table:
    """For each listed word: its likeliest tag plus 1, and above that how sure it is and the runner-up."""
    words = sorted(word for word in material.wide.keys() | material.curated if word.isalpha() and not word.isascii())
    if len(words) > _MOST_WORDS:
        ranked = sorted(words, key=lambda word: (word not in material.curated, -material.wide.get(word, 0), len(word)))
        words = sorted(ranked[:_MOST_WORDS])
    listed = table.empty(len(words))
    main, uses = {}, Counter[str]()
    for (word, tag), count in sorted((counts + material.labelled).items(), key=lambda item: item[::-1]):
        main[word] = _USES.get(tag, tag)
        uses[word] += count
    taught = np.array([place for place, word in enumerate(words) if 0 < uses.get(word, 0) <= _MOST_USES], np.int32)
    names = sorted({main[words[place]] for place in taught}.intersection(material.tags))
    if len(names) < 2:
        return listed

    numbers = {tag: number for number, tag in enumerate(names)}
    gold = np.zeros(len(words), np.uint8)
    gold[taught] = [numbers.get(main[words[place]], 0) for place in taught]
    labelled = {word for word, _ in material.labelled}
    weight = np.array([_LABELLED_WEIGHT if words[place] in labelled else 1 for place in taught])
    features = _features(material, words, main)
    scores = _scores(_learn(features, gold, taught.repeat(weight), len(names)), features)
    for fold in range(_FOLDS):
        held = np.arange(len(taught)) % _FOLDS == fold
        weights = _learn(features, gold, taught[~held].repeat(weight[~held]), len(names))
        scores[taught[held]] = _scores(weights, features[taught[held]])

    rows, tags = np.arange(len(words)), np.array([material.tags.index(tag) + 1 for tag in names])
    best = scores.argmax(axis=1)
    top = scores[rows, best]
    scores[rows, best] = -np.inf
    second = scores.argmax(axis=1)
    sureness = np.digitize((top - scores[rows, second]) / MARGIN, _SURENESS)
    rival = tags[second] * (sureness < len(_SURENESS) // 2)
    values = tags[best] | (sureness + 1 | rival << _SURENESS_BITS) << c.TOP_BITS
    for word, value in zip(words, values.tolist(), strict=True):
        listed.put(table.hash_text(word), value)
    return listed


def _features(material: Material, words: list[str], main: dict[str, str]) -> NDArray[np.int32]:
    """For each word, the places of its features' weights."""

    def looked_up(values: dict[str, int], keys: Iterable[str] = words) -> Numbers:
        return np.fromiter(map(values.get, keys, repeat(0)), np.int64, len(words))

    def hashed(texts: dict[str, str], length: int | None = None) -> dict[str, int]:
        codes = {text: crc32(text[:length].encode()) for text in set(texts.values())}
        return {word: codes[text] for word, text in texts.items()}

    lengths = np.fromiter(map(len, words), np.int64)
    points, ends = code_points("".join(words) + "\0"), np.cumsum(lengths)
    first, second, last_but_one, last = points[[ends - lengths, ends - lengths + 1, ends - 2, ends - 1],]
    size = np.minimum(lengths, c.MAX_SHAPE_LENGTH)
    listed, band = looked_up(hashed(material.listed_tags)), np.digitize(looked_up(material.wide), _FREQUENCY_BANDS)
    group, middle_class, small_class = (looked_up(hashed(material.classes, length)) for length in (1, 2, 4))

    tags = hashed(main)
    front, head = looked_up(tags, (word[:-1] for word in words)), looked_up(tags, (word[1:] for word in words))
    front_pair, head_pair = (
        looked_up(tags, (word[:2] for word in words)),
        looked_up(tags, (word[-2:] for word in words)),
    )
    front_pair, head_pair = front_pair * (size > 2), head_pair * (size > 2)  # or a word would give its own tag away

    defined = [place for place, word in enumerate(words) if word in material.definitions]
    cues = np.zeros((len(words), 6), np.int64)
    for place in defined:
        cues[place] = [crc32(cue.encode()) for cue in _cues(*material.definitions[words[place]])]
    shape, capitals, keyword, opening, closing, ending = cues.T
    columns = [
        (size, first == second, last == last_but_one),
        (first, size),
        (last, size),
        (last_but_one, last),
        (second, size),
        (front, head, size),
        (front_pair, head_pair, size),
        (listed, band, shape != 0, group != 0),
        (listed, size),
        (listed, shape, capitals),
        (group, shape),
        (middle_class,),
        (small_class,),
        (shape, capitals, size),
        (keyword, capitals),
        (opening,),
        (closing,),
        (ending, shape),
    ]
    features = np.empty((len(words), len(columns)), np.int32)
    for number, parts in enumerate(columns):
        code = np.full(len(words), number, np.uint64)
        for part in parts:
            code = (code + part.astype(np.uint64) + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
            code ^= code >> np.uint64(31)
        features[:, number] = code & np.uint64(_PLACES - 1)
    return features


def _cues(pinyin: str, gloss: str) -> tuple[str, ...]:
    """Features of a definition: verbs start with "to", names have capitals, and "-ous" ends an adjective."""
    plain = _ASIDE.sub("", gloss)
    sense = _WORD.findall(re.split("[;/,]", plain, maxsplit=1)[0]) or [""]
    verbs, senses = plain.count("; to ") + plain.count("/to ") + (sense[0] == "to"), plain.count(";") + 1
    shape = f"{sense[0] == 'to'} {min(2 * verbs // senses, 2)} {verbs > 0} {'CL:' in gloss}"
    capitals = f"{min(sum(map(str.isupper, pinyin)), 2)} {sense[0][:1].isupper()}"
    keyword = _CUE.search(gloss)
    return shape, capitals, keyword[0].lower() if keyword else "", sense[0], sense[-1], sense[-1][-3:]


def _learn(features: Numbers, gold: Numbers, taught: Numbers, tags: int) -> Numbers:
    """The averaged weights, as a row of tags at each place."""
    weights, sums = np.zeros(_PLACES + tags, np.int32), np.zeros(_PLACES + tags, np.longlong)
    one_class = np.zeros(len(gold), np.int32)
    offsets, choices = np.array([0, tags], np.int32), np.arange(tags, dtype=np.uint8)
    shuffler = np.random.RandomState(0)
    for epoch in range(EPOCHS):
        parts: list[Any] = [features, gold, one_class, shuffler.permutation(taught), offsets, choices, weights, sums]
        learning.tagging_epoch(*(*(part.data for part in parts), MARGIN, epoch * len(taught)))
    return sliding_window_view((weights - sums / max(EPOCHS * len(taught), 1)).astype(np.float32), tags)


def _scores(weights: Numbers, features: Numbers) -> Numbers:
    scores = np.zeros((len(features), weights.shape[1]), np.float32)
    for places in features.T:
        scores += weights[places]
    return scores
