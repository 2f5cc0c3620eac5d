"""Counts the words of the user's texts, and compares them with the starter's corpus."""

from collections import Counter
from collections.abc import Collection, Iterable
from math import log
from typing import NamedTuple

from morphdb.errors import NotFoundError
from morphdb.progress import Progress
from morphdb.results.texts import Keyword, WordCount
from morphdb.store import Store
from morphdb.store.names import STARTER
from morphdb.store.queries import corpus
from morphdb.texts.concordance import Analyzers


class Counts(NamedTuple):
    by_key: Counter[str]
    forms: dict[str, str]  # the commonest spelling of each key
    size: int  # running words, whatever their tags


def counted(
    store: Store, analyzers: Analyzers, lines: Iterable[str], profile: str | None, tags: Collection[str]
) -> Counts:
    """Both scripts together, without punctuation. With `tags`, only the uses that have one of them."""
    everything = Counter[str]()
    wanted = Counter[str]() if tags else everything
    for line in lines:
        if tags:
            tokens = analyzers.segment(line, profile)
            everything.update([token.text for token in tokens])
            wanted.update([token.text for token in tokens if token.pos in tags])
        else:
            everything.update(analyzers.cut(line, profile))
    by_key, forms, fold = Counter[str](), dict[str, str](), store.fold
    for form, count in wanted.most_common():
        if _is_word(form):
            by_key[key := fold(form)] += count
            forms.setdefault(key, form)
    return Counts(by_key, forms, sum(count for form, count in everything.items() if _is_word(form)))


def _is_word(token: str) -> bool:
    return any(map(str.isalnum, token))


def commonest(counts: Counts) -> list[WordCount]:
    """Equally common words come in the order in which the texts first use them."""
    return [WordCount(counts.forms[key], n, 1e6 * n / counts.size) for key, n in counts.by_key.most_common()]


def log_likelihood(count: int, size: int, other: int, other_size: int) -> float:
    """G² of a word's counts in two corpora, as Rayson and Garside (2000) compute it."""
    rate = (count + other) / (size + other_size)
    return 2 * sum(seen * log(seen / (rate * words)) for seen, words in ((count, size), (other, other_size)) if seen)


def reference(
    store: Store, analyzers: Analyzers, profile: str | None, tags: Collection[str], progress: Progress
) -> Counts:
    """The counts in the starter's corpus, cut as the texts are. Else each word cut differently would be a keyword."""
    progress("Reading the starter's corpus", 0, 0)
    found = counted(store, analyzers, corpus.raw(store, STARTER), profile, tags)
    if not found.size:
        raise NotFoundError("keywords need the starter's corpus, which this file lacks; `morphdb upgrade` brings it in")
    return found


def keywords(counts: Counts, other: Counts) -> list[Keyword]:
    """The words that are commoner than in the other corpus, the most surely so first."""
    found = []
    for key, count in counts.by_key.items():
        rates = 1e6 * count / counts.size, 1e6 * other.by_key[key] / other.size
        if rates[0] > rates[1]:
            keyness = log_likelihood(count, counts.size, other.by_key[key], other.size)
            found.append(Keyword(counts.forms[key], count, keyness, *rates))
    return sorted(found, key=lambda word: -word.keyness)
