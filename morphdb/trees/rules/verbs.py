"""Sections 2.3 and 2.4: directional and resultative compounds, split verbs, and merging."""

from collections.abc import Sequence

from morphdb.trees.declarations import ANY, DOWN, PLAIN, UP, Form, Guard, Part, Words, char, rule, stem

_VERB = Part("v Vg", unless="stative-verb", longest=2, tag="v")
_SHORT_VERB = char("v Vg", unless="stative-verb", tag="v")
_HEAD = _VERB._replace(firm=True)
_INFIX, _COMPLEMENT = Part(tag="u"), Part(tag="v")
_POTENTIAL = "{potential}(?={direction}|{result}|{long-verb-complement}|{dummy-result})"
_THREE = "(.)(.)(.+)"


def _separable(place: int) -> Guard:
    def guard(words: Words, parts: Sequence[str], tag: str | None) -> bool:
        if not 1 <= len("".join(parts[1:place])) <= 2 or not words.is_separable(parts[0] + parts[place]):
            return False
        # In 上下班 and 出口货, what looks like a measure word belongs to the character before it.
        return not (words.lists.has("event-measure", parts[1]) and words.is_firm(parts[0] + parts[1]))

    return guard


def _has_infix(words: Words, parts: Sequence[str], tag: str | None) -> bool:
    """In 觉得好 and 取得成功, 得 belongs to the verb."""
    return not words.lists.has("de-verb", parts[0][-1] + parts[1])


def _takes_result(words: Words, parts: Sequence[str], tag: str | None) -> bool:
    """A longer verb takes only a few results, and 决定去 or 喜欢走 is no compound."""
    return len(parts[0]) == 1 or words.lists.has("long-verb-complement", parts[1])


def _has_free_verb(words: Words, parts: Sequence[str], tag: str | None) -> bool:
    """A dictionary's word whose verb hardly occurs alone, as in 摧毁, is a plain word."""
    bound = tag is not None and words.hint(parts[0] + parts[1]) == PLAIN and not words.is_common(parts[0])
    return _takes_result(words, parts, tag) and not (bound and len(parts[0] + parts[1]) == 2)


def _merge(first: int, lemma: str, *parts: Part) -> Form:
    """The two characters from `first` on are a known pair, or the word is an abbreviation of two established ones."""

    def guard(words: Words, parts: Sequence[str], tag: str | None) -> bool:
        key = "".join(parts)
        if words.lists.has("pair", key[first : first + 2]):
            return True
        both = words.is_firm(key[0] + key[2]) and words.is_firm(key[1:])
        return tag == "j" and first == 0 and both and not words.is_firm(key[:2])

    return Form(parts, guard=guard, lemma=lemma, spread=_THREE)


def _three_merged(words: Words, parts: Sequence[str], tag: str | None) -> bool:
    """In 大中小学 the third character pairs with the second, as that does with the first."""
    key = "".join(parts)
    return key[0] != key[2] and words.lists.has("pair", key[1:3])


def _overlapping(words: Words, parts: Sequence[str], tag: str | None) -> bool:
    return not words.lists.has("place-suffix", parts[0][-1]) or len(parts[0]) == 2


def _potential(complements: str, lemma: str, *parts: Part) -> Form:
    """The lemma need not be listed: it is a compound that the rules would build."""
    pattern = rf"({{han}}{{1,2}}?)({{potential}})({{{complements}}})"
    return Form(parts, pattern, _POTENTIAL, guard=_has_infix, lemma=lemma, check=0)


RULES = (
    rule(
        55, "CrossVerb", "a split verb that crosses its complement", "跳_起_舞_来", "v",
        Form(
            (Part(tag="v"), _COMPLEMENT, Part(tag="n"), _COMPLEMENT),
            "({han})({crossing})({han})({deictic})", "{crossing}.{deictic}",
            guard=_separable(2), lemma="02 13", check=0,
        ),
        aspect="*",
    ),
    rule(
        56, "SplitVerb", "a verb and its object around one or two characters", "洗_了_澡", "v",
        Form(
            (Part(tag="v"), _INFIX, Part(tag="m"), Part(tag="q"), Part(tag="n")),
            "(?=.(?:{aspect}|{digit}|{event-measure}))(?!{stative-verb}|{digit}|{determiner}|{particle}|{adverb})({han})"
            "((?!{digit}){aspect})?({digit})?({event-measure})?({han})",
            "(?:{aspect}|{event-measure})(?={han})", guard=_separable(-1), lemma="0z", check=0, separable=True,
        ),
        aspect="*", lends_lemma=True,
    ),
    rule(
        22, "DirPotential", "a verb, 得 or 不, and a direction", "走_得_进去", "v",
        _potential("direction", "02", _VERB, ANY, _COMPLEMENT),
    ),
    rule(
        23, "ResPotential", "a verb, 得 or 不, and a result", "看_不_清楚", "v",
        _potential("result", "02", _SHORT_VERB, ANY),
        _potential("long-verb-complement", "02", _VERB, ANY),
        _potential("dummy-result", "0", _VERB, ANY, _COMPLEMENT),
    ),
    rule(
        57, "MergeStart", "two words that share their beginning: AB + AC", "国_内_外", "j",
        _merge(1, "01 02", stem(longest=2), char(among="pair[1]"))._replace(sure=True, seam="{pair}"),
        _merge(1, "01 02", char(), Part(among="pair"))._replace(direction=UP),
        main_cut=1,
    ),
    rule(
        58, "MergeEnd", "two words that share their ending: AC + BC", "进_出_口", "j",
        _merge(0, "02 12", char(among="pair[0]"), stem(longest=2))._replace(sure=True, seam="{pair}"),
        _merge(0, "02 12", Part(among="pair"), char())._replace(direction=UP),
        _merge(0, "02 12", char(), stem(longest=2))._replace(direction=DOWN, inside="j"),
        Form(
            (Part(among="pair"), stem(longest=2)),
            guard=_three_merged, lemma="03 13 23", spread="(.)(.)(.)(.)", sure=True,
        ),
        main_cut=-1,
    ),
    rule(
        14, "MergeMiddle", "one word's ending is the next one's beginning: AB + BC", "上海_市_长", "n",
        Form((stem("ns"), Part(among="office")), guard=_overlapping, lemma="01 12", spread="(.+)(.)(.)", sure=True),
        Form((stem("ns"), char(among="office[1]")), direction=UP, lemma="01 12", spread="(..+)(.)(.)"),
        main_cut=-2,
    ),
    rule(
        24, "DirCmpd", "a verb and a direction", "走_进来", "v",
        Form((_HEAD, Part("v f", "direction", tag="v")), inside="v vn l", guard=_takes_result, sure=True),
    ),
    rule(
        25, "ResCmpd", "a verb and its result", "看_清楚", "v",
        Form((_HEAD, Part("v Vg a ad Ag", "result")), inside="v vn l", guard=_has_free_verb, sure=True),
    ),
    rule(
        26, "VerbPrep", "a verb and the preposition that it leans on", "位_于", "v",
        Form((Part(longest=2, firm=True, tag="v"), char(among="verb-preposition")), direction=DOWN, inside="v"),
    ),
    rule(
        27, "VerbAspect", "a verb listed with its aspect marker", "意味_着", "v",
        Form((Part("v vn n", longest=2, tag="v"), char(among="verb-particle", tag="u")), direction=DOWN, inside="v"),
    ),
)  # fmt: skip
