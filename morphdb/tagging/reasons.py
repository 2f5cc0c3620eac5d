"""Says why each entry that occurs in a text did or did not become a word of it."""

from collections.abc import Mapping, Sequence

from morphdb.results.tokens import LearnedWord, Reason, Token
from morphdb.store import USER, Store
from morphdb.store.queries import lexemes
from morphdb.tagging import loading
from morphdb.tagging.kernels import overlay, table
from morphdb.tagging.kernels.cutter import MAX_WORD
from morphdb.tagging.kernels.line import JOIN
from morphdb.tagging.kernels.tagger import Tagger

_KINDS = overlay.PREFERRED | overlay.FORCED | overlay.REMOVED
_NEVER = 1e5  # a cost above this is a refusal

Span = tuple[int, int]


def explain(
    store: Store, tagger: Tagger, text: str, tokens: Sequence[Token], learned: Mapping[str, LearnedWord]
) -> list[Reason]:
    """Reasons for the final `tokens`: the user's entries, the `learned` words, and the longer words of the sources."""
    key, users = store.fold(text), loading.tagger(store).overlay
    edited = _edited_spans(tagger.overlay, key)
    line = tagger.load(text)
    atoms = line.gaps()
    tagger.cutter.cut(line)
    prices = dict(zip(edited, overlay.weigh(tagger.cutter, line, list(edited)), strict=True))
    tagger.release(line)
    by_tagger = {(token.start, token.end) for token in tagger.tokens(text)}
    owner = {place: token for token in tokens for place in range(token.start, token.end)}

    def reading(start: int, end: int) -> list[Token]:
        return list(dict.fromkeys(owner[place] for place in range(start, end) if place in owner))

    def why_not(span: Span, kind: int) -> str:
        around = reading(*span)
        shown = " ".join(token.text for token in around)
        if JOIN in (atoms[span[0]], atoms[span[1]]):
            return f"it would cut into {shown}, and numbers, Latin words and addresses stay whole"
        if span in by_tagger:
            return f"the tagger cut it whole, but the profile or method reads {shown}"
        if rivals := [t.text for t in around if edited.get((t.start, t.end), 0) & (overlay.PREFERRED | overlay.FORCED)]:
            return f"it overlaps the entry {rivals[0]}, which was applied"
        cost, allowance = prices[span]
        if kind & overlay.FORCED or cost <= allowance:
            return f"it overlaps another entry; the text reads {shown}"
        if cost > _NEVER:
            return f"it lies inside the listed word {shown}; force it to cut it out"
        return f"the text reads {shown} (cost {cost:.1f}, allowance {allowance:.1f}); force it to make it win"

    reasons = []
    for span, kind in edited.items():
        folded = key[span[0] : span[1]]
        whole = [(token.start, token.end) for token in reading(*span)] == [span]
        if kind & overlay.REMOVED:
            why = "kept apart" if lexemes.one(store, folded).apart else "removed"
            why += ", but it cannot be cut here" if whole else ", so it is not cut whole"
        elif whole:
            why = "forced entry" if kind & overlay.FORCED else "added entry"
        else:
            why = why_not(span, kind)
        if (word := learned.get(folded)) and not users.get(table.hash_text(folded)) & _KINDS:
            source = f"learned from this text ({word.frequency} uses, probability {word.probability:.2f})"
            why = source if whole else f"{source}, but {why.partition('; force it')[0]}"
        reasons.append(Reason(text[span[0] : span[1]], *span, whole and not kind & overlay.REMOVED, why))
    for span, entry in _listed_spans(store, key).items():
        around = reading(*span)
        whole = [(token.start, token.end) for token in around] == [span]
        if span not in edited and (whole or len(around) > 1):
            why = f"listed by {', '.join(entry.sources)}"
            if not whole:
                why += f", which is only evidence; the model reads {' '.join(token.text for token in around)}"
                why += "; force it to make it win" if USER in entry.sources else ""
            reasons.append(Reason(text[span[0] : span[1]], *span, whole, why))
    return sorted(reasons, key=lambda reason: (reason.start, -reason.end))


def _edited_spans(trie: table.Table, key: str) -> dict[Span, int]:
    found = {}
    for start in range(len(key)):
        code = 0
        for end in range(start + 1, len(key) + 1):
            code = table.hash_text(key[end - 1], code)
            value = trie.get(code)
            if value & _KINDS:
                found[start, end] = value
            if not value & table.PREFIX:
                break
    return found


def _listed_spans(store: Store, key: str) -> dict[Span, lexemes.Lexeme]:
    spans = [(start, start + size) for size in range(2, MAX_WORD + 1) for start in range(len(key) - size + 1)]
    entries = lexemes.many(store, {key[start:end] for start, end in spans})
    return {(start, end): entries[key[start:end]] for start, end in spans if entries[key[start:end]].sources}
