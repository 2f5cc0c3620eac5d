"""The features of a step of formation. Their weights are stored under these names, so a new name needs training."""

from morphdb.english.rules import Rules, Stripping
from morphdb.english.step import Step
from morphdb.english.vocabulary import KnownWords
from morphdb.results.english import SUFFIX

# Texts are joined several times faster than numbers and truth values are formatted.
_NUMBER = {number: str(number) for number in (None, *range(-32, 33))}
_TRUTH = ("no", "yes")


def of_known_base(words: KnownWords, base: str, base_level: float, level: float | None, rule: Stripping) -> list[str]:
    affix, side, classes, listed = rule.name, rule.affix.position, words.classes(base), _TRUTH[level is not None]
    letters = _NUMBER[min(len(base), 6)]
    return [
        f"known {affix}",
        f"known {affix} {listed}",
        f"known {affix} {rule.written}>{rule.ending}",
        f"known {affix} length {letters}",
        f"known {affix} class {classes}",
        f"known {affix} after {base[-2:]}",
        f"known {affix} after {base[-3:]}",
        f"known {side} length {_NUMBER[min(len(base), 8)]} {listed} {_TRUTH[rule.ending in ('', 'e')]}",
        f"known {side} level {_NUMBER[round(base_level)]} {letters} {_TRUTH[not classes]}",
        f"known {side} lead {_NUMBER[_lead(base_level, level)]} {rule.affix.kind}",
        f"base {base}",
    ]


def of_unknown_base(words: KnownWords, base: str, inner: Step | None, listed: bool, rule: Stripping) -> list[str]:
    """`inner` is the step that formed the base."""
    affix, side, letters = rule.name, rule.affix.position, _NUMBER[min(len(base), 10)]
    state = "root" if inner is None else "formed" if inner.attested else "guessed"
    found = [
        f"unknown {affix}",
        f"{state} {affix} {_TRUTH[listed]}",
        f"{state} {affix} {rule.written}>{rule.ending}",
        f"{state} {side} length {letters} {_TRUTH[listed]} {_TRUTH[rule.affix.root is None]}",
        f"unknown {affix} after {base[-2:]}",
        f"unknown {affix} after {base[-3:]}",
        f"{state} {side} end {base[-3:]} {rule.ending}",
        f"{state} {side} usual {_NUMBER[words.sharing_edge(base, side).bit_length()]}",
    ]
    if inner:
        last = base[inner.at :] if inner.kind == SUFFIX else inner.kind
        score = _NUMBER[round(min(max(inner.score, -8), 8))]
        found += (f"{state} {side} {rule.affix.kind} on {inner.kind} {score}", f"{affix} on {last}")
    return found


def of_two_forms(base: str, rule: Stripping, listed: bool) -> list[str]:
    return [f"forms {rule.affix.position} {rule.ending} {listed} {min(len(base), 6)}", f"forms {rule.name}"]


def of_new_form(words: KnownWords, word: str, at: int) -> list[str]:
    rest = word[at:]
    return [
        f"new form {min(at, 8)}",
        f"new form before {min(len(rest), 9)} {words.classes(rest) == ''}",
        f"new form of a word {word[: at - 1] in words.frequencies}",
    ]


def of_compound(words: KnownWords, rules: Rules, first: str, second: str, level: float | None) -> list[str]:
    found = [
        f"compound {min(len(first), 6)} {min(len(second), 6)} {level is None}",
        f"compound lead {_lead(min(words.level(first), words.level(second)), level)}",
    ]
    for place, part, counts in (("first", first, rules.first_parts), ("last", second, rules.last_parts)):
        found += (
            f"{place} {part}",
            f"{place} end {part[-2:]}",
            f"{place} class {words.classes(part)}",
            f"{place} level {round(words.level(part))} {min(len(part), 5)}",
            f"{place} forms {min(counts.get(part) or 0, 16).bit_length()} {level is None}",
        )
    return found


def _lead(base_level: float, level: float | None) -> int | None:
    """By how many powers of ten the base is commoner than the word."""
    return None if level is None else round(base_level - level)
