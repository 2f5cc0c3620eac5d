"""The queue of discovered words."""

import json
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Protocol

from morphdb.errors import NotFoundError
from morphdb.results.analysis import Analysis
from morphdb.results.curation import Candidate
from morphdb.store import CKIP, PKU, USER, Store, schema
from morphdb.store.queries import curation, layers, lexemes

if TYPE_CHECKING:
    from morphdb.store.history.edits import Edit

PENDING, ACCEPTED, REJECTED = ("pending", "accepted", "rejected")

_COLUMNS = 4  # the first fields of a candidate have columns; the rest are its JSON proposal
_PERSONAL_NAME = "nr"


class Analyze(Protocol):
    def __call__(self, word: str, *, category: str | None = None) -> Analysis: ...


def with_proposal(store: Store, analyze: Analyze, candidate: Candidate, given: str | None = None) -> Candidate:
    """Adds a category, unless one is given, a structure and a class. Only the tagger knows that a word is a name."""
    tag = lexemes.tagset(store, PKU).get(candidate.tag or "")
    if tag and tag.name == _PERSONAL_NAME:  # its characters say nothing of its meaning
        return candidate._replace(category=tag.counterpart, structure=candidate.word)
    analysis = analyze(candidate.word, category=given)
    # Where the text shows a noun or a name, that outweighs what the morphemes suggest.
    shown = tag.counterpart if tag and not given else None
    if tag and shown and shown[0] == "N" and (tag.upos == "PROPN" or not (analysis.category or "").startswith("N")):
        analysis = analyze(candidate.word, category=shown)
    category = lexemes.tagset(store, CKIP).get(analysis.category or "")
    return candidate._replace(
        tag=candidate.tag or (category.counterpart if category else None),
        category=analysis.category,
        structure="+".join(morpheme.text for morpheme in analysis.morphemes),
        relation=analysis.relation,
        semantic_class=analysis.semantic_class,
        label=analysis.class_label,
    )


def suits(store: Store, candidate: Candidate) -> bool:
    """Whether the proposed tag allows one of the categories that fit the user's tag or class for the word."""
    from morphdb.compounds import knowledge

    known = knowledge.current(store)
    allowed = known.allowed_categories(known.words[store.fold(candidate.word)])
    return not allowed or not set(allowed).isdisjoint(known.tag_categories.get(candidate.tag or "", ()))


def without_user_fields(store: Store, candidate: Candidate) -> Candidate:
    """Drops the proposed fields that the user has already set."""
    word = lexemes.one(store, store.fold(candidate.word))
    return candidate._replace(
        tag=None if word.tag_source == USER else candidate.tag,
        category=None if word.category_source == USER else candidate.category,
    )


def put(edit: "Edit", candidates: Sequence[Candidate]) -> None:
    def row(candidate: Candidate) -> tuple[object, ...]:
        proposal = dict(list(candidate._asdict().items())[_COLUMNS:])
        return edit.store.fold(candidate.word), *candidate[:_COLUMNS], json.dumps(proposal, ensure_ascii=False)

    edit.put_many((schema.candidates.c.key, *curation.CANDIDATE), map(row, candidates))


def set_state(edit: "Edit", word: str, state: str) -> None:
    """Changes the state of a word, which need not have been discovered."""
    put(edit, [(find(edit.store, word) or Candidate(word, state, 0.0, 0))._replace(state=state)])


def listed(store: Store, state: str | None, containing: str, limit: int, offset: int) -> list[Candidate]:
    return [_candidate(row) for row in curation.candidates(store, state, store.fold(containing), limit, offset)]


def find(store: Store, word: str) -> Candidate | None:
    return next(map(_candidate, layers.stored(store, curation.CANDIDATE, key=store.fold(word))), None)


def existing(store: Store, word: str) -> Candidate:
    if (candidate := find(store, word)) is None:
        raise NotFoundError(f"{word} is not in the review queue; `morphdb review` shows it")
    return candidate


def read_proposal(text: str) -> dict[str, Any] | None:
    """The fields of a stored proposal, or None if it is not one. The file may be a stranger's."""
    try:
        fields = json.loads(text)
        examples = tuple(fields.pop("examples"))
        numbers = {name: float(fields.pop(name)) for name in ("cohesion", "variety")}
        texts = [*examples, *(value for value in fields.values() if value is not None)]
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        return None
    if not fields.keys() <= set(Candidate._fields[_COLUMNS:]) or not all(isinstance(text, str) for text in texts):
        return None
    return {**fields, **numbers, "examples": examples}


def _candidate(row: Sequence[Any]) -> Candidate:
    return Candidate(*row[:_COLUMNS], **(read_proposal(row[_COLUMNS]) or {}))
