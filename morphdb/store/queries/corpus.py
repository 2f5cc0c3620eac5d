"""The stored sentences."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from sqlalchemy import except_, func, or_, select

from morphdb.store import schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.queries import layers, lexemes
from morphdb.store.queries.sentences import WIDE

if TYPE_CHECKING:
    from morphdb.store.history.edits import Edit

_SENTENCE = schema.sentences.c
_TEXT = func.replace(_SENTENCE.words, " ", "")
_NARROWED = str.maketrans({wide: narrow for narrow, wide in WIDE.items()})


class Sentence(NamedTuple):
    words: Sequence[str]
    tags: Sequence[str] | None


def put(edit: "Edit", source: str, tagset: str | None, sentences: Iterable[Sentence], only: bool = False) -> int:
    """Stores the sentences that the source lacks; with `only`, deletes its others. A word must hold no space."""
    c, fold = _SENTENCE, edit.store.fold
    held = layers.of_source(edit.store, source, (c.id, c.words, c.tags))
    pairs = [(" ".join(words), " ".join(tags) if tags else None) for words, tags in sentences]
    places = {}  # by its text, the id of a sentence that goes: cut anew, it keeps its place in its article
    if only:
        wanted = set(pairs)
        gone = [row for row in held if row[1:] not in wanted]
        edit.delete_many([c.id], [row[:1] for row in gone])
        places = {words.replace(" ", ""): number for number, words, _ in gone}
    known, is_starter = {row[1:] for row in held}, source not in lexemes.edited_sources(edit.store)

    def key(text: str) -> str | None:
        folded = fold(text)
        return None if is_starter and folded == text.translate(_NARROWED) else folded

    rows = [
        (places.pop(text := words.replace(" ", ""), None), source, words, tags, tags and tagset, key(text))
        for words, tags in pairs
        if (words, tags) not in known
    ]
    rows.sort(key=lambda row: row[0] is None)  # or a new sentence might take such an id
    return edit.put_many((c.id, c.source, c.words, c.tags, c.tagset, c.key), rows)


def folded(store: Store, tagset: str) -> list[Sentence]:
    """The sentences tagged in a tag set, and the untagged ones, with folded words and built-in tags."""
    return [sentence for sentences in by_source(store, tagset, store.fold).values() for sentence in sentences]


def by_source(store: Store, tagset: str, spell: Callable[[str], str]) -> dict[str, list[Sentence]]:
    """The same for each source. `spell` rewrites a sentence's words, and must keep the spaces between them."""
    # A million tokens are fifty thousand strings.
    known_words, known_tags = dict[str, str](), dict(lexemes.own_tags(store))

    def split(text: str, shared: dict[str, str]) -> list[str]:
        items = text.split(" ")
        return list(map(shared.setdefault, items, items))

    found: dict[str, list[Sentence]] = {}
    columns = _SENTENCE.source, _SENTENCE.words, _SENTENCE.tags
    for source, words, tags in layers.stored(store, columns, _usable(tagset)):
        sentence = Sentence(split(spell(words), known_words), split(tags, known_tags) if tags else None)
        found.setdefault(source, []).append(sentence)
    return found


def raw(store: Store, kind: str) -> list[str]:
    """The sentences of one kind of source, as they read before they were cut."""
    owners = select(schema.sources.c.name).where(schema.sources.c.kind == kind)
    return sql.column(store, select(_TEXT).where(_SENTENCE.source.in_(owners)))


def size(store: Store, tagset: str) -> tuple[int, int]:
    """The characters in all that `folded` gives, and in its tagged sentences."""
    length = func.length(func.coalesce(_SENTENCE.key, _TEXT))
    totals = select(func.total(length), func.total(length * _SENTENCE.tags.is_not(None))).where(_usable(tagset))
    [(everything, tagged)] = sql.rows(store, totals)
    return int(everything), int(tagged)


def _usable(tagset: str) -> sql.Condition:
    return or_(_SENTENCE.tagset == tagset, _SENTENCE.tagset.is_(None))


def sources_without_sentences(store: Store, kind: str) -> list[str]:
    """The sources of one kind that are word lists and no corpus."""
    sources = schema.sources.c
    return sql.column(store, except_(select(sources.name).where(sources.kind == kind), select(_SENTENCE.source)))
