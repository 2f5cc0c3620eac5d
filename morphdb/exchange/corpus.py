"""Imports a corpus: its sentences, the categories that it attests, and entries for the words that are new."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from morphdb.exchange import entries
from morphdb.exchange.destination import Destination
from morphdb.formats import tags
from morphdb.formats.records import SentenceRow
from morphdb.results.fields import WordFields
from morphdb.store import PKU, schema
from morphdb.store.queries import corpus, lexemes, lexicon
from morphdb.text.classes import has_han

_NOT_LISTED = ("NUM", "PUNCT", "X")  # universal tags of what a lexicon does not list


def write(destination: Destination, found: Sequence[SentenceRow]) -> None:
    spellings = Counter(tag for sentence in found for tag in sentence.tags or ())
    tagset = tags.tagset_of(spellings)
    known = {spelling: tags.in_tagset(tagset, spelling) or "" for spelling in spellings}
    unknown = [f"{spelling} ({count:,})" for spelling, count in spellings.most_common() if not known[spelling]]
    destination.note("Unknown tags, whose sentences were stored without tags", unknown)
    uses: Counter[tuple[str, str]] = Counter()
    sentences = []
    for _, words, spelled in found:
        mapped = [known[tag] for tag in spelled] if spelled else [""] * len(words)
        uses.update(zip(words, mapped, strict=True))
        sentences.append(corpus.Sentence(words, mapped if all(mapped) else None))
    _put_sentences(destination, tagset, sentences)
    _put_words(destination, tagset, uses)
    if destination.sentences:
        destination.notes.append("Run `morphdb train` for the models to learn from the new sentences.")
    if destination.sentences and destination.mine:
        advice = "undo this and name it with `source`, so that it can be left out of a file for others"
        destination.notes.append(f"They count as your own. If the corpus is someone else's, {advice}.")


def _put_sentences(destination: Destination, tagset: str, sentences: Sequence[corpus.Sentence]) -> None:
    destination.progress("Writing", 0, 0)
    destination.tables.add(schema.sentences.name)
    destination.sentences += corpus.put(destination.edit, destination.source, tagset, sentences, not destination.mine)


def _put_words(destination: Destination, tagset: str, uses: Counter[tuple[str, str]]) -> None:
    """An imported entry is preferred by the segmenter, so the words that have one already get no other."""
    store = destination.store
    forms: dict[str, Counter[str]] = defaultdict(Counter)
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for (word, tag), count in uses.items():
        if has_han(word) and not any(map(str.isdecimal, word)):
            forms[key := store.fold(word)][word] += count
            if tag:
                counts[key][tag] += count
    refreshed = None if destination.mine else destination.source
    unlisted = lexicon.keys_in(store, schema.entries, forms, but=refreshed)
    described = lexemes.tagset(store, tagset)
    unlisted |= {key for key, own in counts.items() if described[own.most_common(1)[0][0]].upos in _NOT_LISTED}
    # A few sentences should not outrank the PKU tags counted in a million words. CKIP categories are only derived.
    if tagset == PKU:
        tagged = lexicon.keys_in(store, schema.categories, forms, but=refreshed, tagset=tagset)
    else:
        tagged = lexicon.keys_in(
            store, schema.categories, forms, but=refreshed, tagset=tagset, source=destination.source
        )
    found = {}
    for key, spellings in forms.items():
        own = () if key in tagged else tuple((tagset, tag, count) for tag, count in counts.get(key, {}).items())
        if own or key not in unlisted or key in destination.protected:
            frequency = None if key in unlisted else spellings.total()
            found[key] = WordFields(spellings.most_common(1)[0][0], frequency, own, listed=key not in unlisted)
    entries.write(destination, found)
    destination.unchanged += len(unlisted - destination.protected)
