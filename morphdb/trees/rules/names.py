"""Sections 2.5.1 and 2.5.2: names of persons, places and organisations."""

from collections.abc import Sequence

from morphdb.trees.declarations import DOWN, NAME, PLAIN, UP, Form, Part, Words, char, rule, stem

_NAME = Part("nr")
_SOUNDS = Part(among="transliteration+")
_SOUNDS_OF_NAME = Part("nr ns", "transliteration+")
_NAME_CHARACTER = char("nr Ng Ag Vg j g x", unless="after-surname")
_GIVEN = Part(longest=2, tag="nr", rule="GivenName")
_MODIFIER = "n vn an j b nr ns nt nz nx l"
_SCHOOL = Part("nt", "*school")
_DIVISION = Part(among="*division", shortest=3, tag="ns")
_BODY = Part("n nt j vn l", "*organisation")


def _is_name(words: Words, parts: Sequence[str], tag: str | None) -> bool:
    """马克思 starts with a surname, yet has none. Nor has 高峰, a common word that the tagger mistook."""
    key = "".join(parts)
    common = len(key) == 2 and any(each not in ("nr", "ns", "nz") for each in words.tags(key))
    common = common or (len(key) > 2 and words.hint(key) == PLAIN)
    foreign = "transliteration+" in words.lists.holding(key) and (len(key) > 2 or words.is_firm(key))
    worded = len(key) == 3 and words.hint(key) != NAME and words.is_firm(key[:2])  # 黄金周
    derived = worded and (words.hint(key[:2]) == PLAIN or words.lists.has("noun-suffix", key[2]))
    return not (common or derived or foreign or words.lists.has("surname", key))


def _names_a_body(words: Words, parts: Sequence[str], tag: str | None) -> bool:
    """Without a proper name in front, only some heads make a name: 世界贸易组织, but not 家长学校."""
    return any(words.lists.has("unique-organisation", parts[-1][-size:]) for size in (2, 3, 4))


def _names_a_department(words: Words, parts: Sequence[str], tag: str | None) -> bool:
    """北京大学中文系 does, but in 北京大学校友关系 the last character belongs to another word."""
    return not words.is_firm("".join(parts)[-2:])


def _nested(words: Words, parts: Sequence[str], tag: str | None) -> bool:
    rest = parts[1]
    return words.is_listed(rest) or any(
        words.is_firm(rest[:size]) and words.lists.has("organisation", rest[size:]) for size in (2, 3)
    )


def _contains(words: Words, parts: Sequence[str], tag: str | None) -> bool:
    """江苏省盐城 narrows down, whereas 北京上海 is a list."""
    levels = [
        next((size for size in (3, 2, 1) if len(part) > size + 1 and words.lists.has("division", part[-size:])), 0)
        for part in parts
    ]
    return any(levels) and parts[0][-1] != parts[1][-1]


def _starts_address(words: Words, parts: Sequence[str], tag: str | None) -> bool:
    return words.main_tag(parts[0]) == "ns" and _contains(words, parts, tag)


PERSONS = (
    # Over tokens the tagger itself finds these, so that the fast path and the trees agree.
    rule(
        3, "FullName", "a surname and a given name", "赵_元任", "nr",
        Form((Part(among="surname", tag="nr"), _GIVEN), direction=DOWN, inside="nr", guard=_is_name, sure=True),
    ),
    rule(4, "GivenName", "the two characters of a given name", "元_任", "nr", Form((char(tag="nr"),) * 2, direction=0)),
    rule(
        28, "SoundName", "a transliterated name that the tagger cut in pieces", "彭_德格斯特", "nr",
        Form((_SOUNDS_OF_NAME, _SOUNDS_OF_NAME), direction=UP),
        Form((_SOUNDS_OF_NAME._replace(shortest=2), _SOUNDS._replace(tags="Ng Ag Vg j g x", longest=1)), direction=UP),
    ),
    rule(
        15, "ForeignName", "foreign names joined by a dot", "诺罗敦_·_西哈努克", "nr",
        Form((Part("nr nx ns nz"), char(among="name-dot"), Part("nr nx ns nz n")), direction=UP),
        Form((Part(tag="nr"), Part(tag="w"), Part(tag="nr")), r"(\D+)({name-dot})(\D+)", "{name-dot}", DOWN),
    ),
    rule(
        29, "LooseName", "a surname before characters that the tagger did not take for a name", "冯_礼", "nr",
        Form((Part("nr", "surname"), _NAME_CHARACTER, _NAME_CHARACTER), direction=UP),
        Form((Part("nr", "surname"), _NAME_CHARACTER), direction=UP),
        Form((char("nr"), _NAME._replace(longest=2)), direction=UP),
    ),
    rule(
        59, "NamePfx", "a familiar prefix and a surname", "老_王", "nr",
        Form((char("a h Ag", "name-prefix", "h"), char("nr", "surname", "nr")), inside="nr", sure=True),
    ),
)  # fmt: skip

PLACES = (
    rule(
        7, "PlaceName", "a place and a word for its kind", "盐城_地区", "ns",
        Form((stem("ns nz nr"), Part(among="place-type", shortest=2, tag="n")), rank=6),
    ),
    rule(
        6, "Address", "a place and a place within it", "江苏省_盐城地区", "ns",
        Form((stem("ns"), stem("ns")), inside="ns", guard=_contains, rank=6),
        Form((_DIVISION, _DIVISION), direction=DOWN, inside="ns", guard=_starts_address, sure=True),
    ),
    rule(
        1, "OrgName", "an organisation's name: modifiers and a word for its kind", "赵元任_语言学基金会", "nt",
        Form((stem(_MODIFIER), _BODY), direction=UP, guard=_names_a_body, chain=Part("nr ns nt nz nx j")),
        Form((_SCHOOL, Part("n nt j", "*department", shortest=3)), direction=UP, guard=_names_a_department),
        Form((_SCHOOL, stem("n vn"), Part(among="*department")), direction=UP, guard=_names_a_department),
        Form(
            (stem(firm=True), _BODY._replace(shortest=4, tag="nt")), direction=DOWN,
            inside="nt", guard=_nested, sure=True
        ),
        Form((stem(), Part(among="organisation", shortest=2)), direction=DOWN, inside="nt nz ns", rank=4),
    ),
)  # fmt: skip
