"""Section 2.1 and appendix I: reduplication."""

from collections.abc import Sequence
from functools import partial

from morphdb.trees.declarations import ANY, BOTH, DOWN, UP, Form, Guard, Part, Words, char, rule

_TWICE = r"({han})\1"
_AGAIN = r"({han}).(?:{perfective}|{one}|{negation})?\1"
_VERB = char("v Vg", unless="stative-verb")
_ANY_VERB = Part("v Vg")
_DESCRIBED = char("a ad Ag n Ng v Vg z o", unless="adverb")
_PREDICATE = Part("v vn vd Vg a ad an Ag z o")
_DOUBLED = char("v Vg a ad Ag d q o", unless="stative-verb")


def _repeat(
    cue: str, pattern: str, lemma: str, *parts: Part, guard: Guard | None = None, check: int = UP, direction: int = BOTH
) -> Form:
    return Form(parts or (ANY,), pattern, cue, direction, guard=guard, lemma=lemma, check=check)


_doubled, _apart = partial(_repeat, _TWICE), partial(_repeat, _AGAIN)


def _paired(first: int, second: int) -> Guard:
    """The two characters that differ must belong together, as 来去 and 砖瓦 do."""

    def guard(words: Words, parts: Sequence[str], tag: str | None) -> bool:
        pair = parts[first] + parts[second]
        foreign = "transliteration+" in words.lists.holding("".join(parts))
        if foreign or any(words.lists.has("particle", part) for part in (parts[first], *parts[1:])):
            return False
        # Across tokens, 预测 预报 and 社会 学会 are two words that happen to share a character.
        halves = parts[0] + parts[1], parts[2] + parts[3]
        two_words = tag is None and (first == 0 or all(map(words.is_firm, halves)))
        return words.lists.has("pair", pair) or (not two_words and (words.is_firm(pair) or words.is_firm(pair[::-1])))

    return guard


def _no_word_doubled(words: Words, parts: Sequence[str], tag: str | None) -> bool:
    """爸爸妈妈 is two words, and 好好学 no reduplication of 好学."""
    return not any(words.lists.has("whole", part * 2) for part in parts)


def _one_verb(words: Words, parts: Sequence[str], tag: str | None) -> bool:
    return bool(words.is_separable(parts[-2] + parts[-1]))


def _vivid(words: Words, parts: Sequence[str], tag: str | None) -> bool:
    vivid = tag == "z" or words.lists.has("vivid", parts[1] + parts[2]) or "z" in words.tags("".join(parts))
    return vivid and not words.lists.has("particle", parts[2])


RULES = (
    rule(
        45, "AABB", "both characters of a word doubled", "清_清_楚_楚", "z",
        _doubled(r"({han})(\1)(?!\1)({han})(\3)", "02", guard=_no_word_doubled),
        shape="AA+BB",
    ),
    rule(
        20, "ABAB", "a word said twice", "讨论_讨论", "",
        _apart(r"({han}{2})(\1)", "0", _PREDICATE, ANY), aspect="delimitative",
        shape="AB+AB",
    ),
    rule(
        46, "AXA", "a verb repeated around an aspect marker", "试_了_一_试", "v",
        _apart(r"({han})({perfective}|{one})(\1)({han})", "23", guard=_one_verb)._replace(separable=True),
        _apart(r"({han}{1,2})(?:({perfective})({one})?|({one}))(\1)", "0", _ANY_VERB, ANY, check=0),
        aspect="*",
        shape="A+[一了不没又]+A",
    ),
    rule(
        47, "ANotA", "a question made by repeating around the negation", "好_不_好", "",
        _apart(r"({han}{1,2})({negation})(\1)", "0", _PREDICATE, ANY),
        _apart(r"({han})({negation})(\1{han})", "2", ANY, ANY, _PREDICATE),
        shape="A+[不没]+AB",
    ),
    rule(
        48, "ALiAB", "an adjective with its first character repeated", "糊_里_糊涂", "z",
        _apart(r"({han})({pejorative})(\1{han})", "2", ANY, ANY, Part("a an z")),
        shape="A里+AB",
    ),
    rule(
        49, "AXAY", "a repeated character, each time before another", "跑_来_跑_去", "l",
        _apart(r"({han})(?!\1)({han})(\1)(?!\1|\2)({han})", "0", _VERB, ANY, guard=_paired(1, 3)),
        _apart(r"({han})(?!\1)({han})(\1)(?!\1|\2)({han})", "13|31", guard=_paired(1, 3), check=0),
        shape="Ax+Ay",
    ),
    rule(
        50, "XAYA", "a repeated character, each time after another", "东_看_西_看", "l",
        _apart(r"({han})(?!\1)({han})(?!\1|\2)({han})(\2)", "1", guard=_paired(0, 2)),
        shape="xB+yB",
    ),
    rule(
        51, "AAKan", "a doubled verb that is tried", "试_试_看", "v",
        _doubled(r"({han})(\1)({attempt})", "0", _VERB, ANY), aspect="tentative",
        shape="AA+B",
    ),
    rule(
        52, "AAB", "the first character of a word doubled", "充_充_电", "",
        _doubled(r"({han})(\1)(?!\1)({han})", "02", guard=_one_verb)._replace(separable=True),
        _doubled(r"({han})(\1)(?!\1)({han})", "02|2", guard=_vivid, check=0), aspect="delimitative",
        shape="AA+B",
    ),
    rule(
        53, "ABB", "an adjective with a doubled ending", "亮_堂_堂", "z",
        _doubled(r"({han})(?!\1)({han})(\2)", "01|0", _DESCRIBED, ANY, guard=_vivid, check=0),
        shape="A+BB",
    ),
    rule(
        21, "OneAA", "one, and a doubled measure word", "一_个_个", "m",
        _doubled(r"({one})({han})(\2)", "", Part(tag="m"), Part(tag="q"), direction=DOWN),
        shape="A+BB",
    ),
    rule(
        54, "AA", "a doubled character", "看_看", "",
        _doubled(r"({han})(\1)", "0", _DOUBLED, guard=_no_word_doubled),
        _doubled(r"({han})(\1)", "0", char(among="measure"), direction=DOWN), aspect="delimitative",
        shape="A+A",
    ),
)  # fmt: skip
