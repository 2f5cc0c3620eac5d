"""Which of a word's headwords a spelling and a reading mean."""

from collections.abc import Sequence
from typing import NamedTuple

from morphdb.dictionary import ids
from morphdb.errors import InputError, NotFoundError
from morphdb.results.dictionary import OVERALL, Definition, Headword, summary
from morphdb.results.fields import WordFields
from morphdb.text import pinyin
from morphdb.text.checks import checked_text


class Name(NamedTuple):
    """What was typed of a headword. None is what was left out."""

    key: str
    simplified: str | None
    traditional: str | None
    pinyin: str | None

    @classmethod
    def of(cls, key: str, form: str, other_script: str | None = None, reading: str | None = None) -> "Name":
        if form.lower() == key:
            return cls(key, form, other_script or None, reading)
        if other_script and other_script.lower() == key:
            return cls(key, other_script, form, reading)
        return cls(key, form if other_script else None, other_script or form, reading)

    @property
    def marked(self) -> str | None:
        """The reading as it is stored."""
        return pinyin.with_marks(self.pinyin) if self.pinyin else None

    def __str__(self) -> str:
        return " ".join(filter(None, (self.traditional or self.simplified, self.marked)))


class Placed(NamedTuple):
    """What a word record says of one headword."""

    name: Name
    headword: Headword  # its id, its spelling and reading as they are to be, and the senses and links that were said
    short: bool  # said by the record's own `pinyin`, `gloss` and `variant`
    known_id: bool  # the record gave the id, so it is a copy of a stored headword


def strict_reading(text: str, word: str) -> str:
    """It keeps its tone numbers, since with marks `zi5` would look like a reading without a tone."""
    if pinyin.syllables(checked_text(text, "pinyin"), word) is None:
        raise InputError(f"{text} is not pinyin; write it as in `lv4 cha2`, `lǜchá` or `Xī'ān`", "pinyin")
    return " ".join(text.split())


def matching(held: Sequence[Headword], name: Name) -> list[Headword]:
    """The headwords that a name may mean, the likeliest first."""
    found = _spelled(held, name)
    if not name.pinyin:
        return found
    if exact := [each for each in found if each.pinyin and same_reading(each.pinyin, name.pinyin, name.key)]:
        return exact
    if not (typed := pinyin.typed(name.pinyin)):
        return []
    return (
        [each for each in found if each.pinyin and pinyin.agrees(typed, each.pinyin, name.key)]
        or [each for each in found if any(pinyin.agrees(typed, other, name.key) for other in each.readings)]
        or [each for each in found if pinyin.alike(name.pinyin, each.pinyin or "", name.key)]
    )


def _spelled(held: Sequence[Headword], name: Name) -> list[Headword]:
    if not (form := name.traditional):
        return list(held)
    return [each for each in held if form == each.traditional or (form == each.simplified and form.lower() != name.key)]


def same_reading(one: str | None, other: str | None, word: str = "") -> bool:
    return one == other or pinyin.identity(one or "", word) == pinyin.identity(other or "", word)


def existing(held: Sequence[Headword], name: Name) -> list[Headword]:
    """Like `matching`, but there must be one."""
    if not (found := matching(held, name)):
        known = f"; {name.simplified or name.traditional} has {described(held)}" if held else ""
        raise NotFoundError(f"there is no headword {name}{known}")
    return found


def with_id(word: str, held: Sequence[Headword], number: int) -> Headword:
    if not (found := [each for each in held if each.id == number]):
        raise NotFoundError(f"{word} has no headword with the id {number}")
    return found[0]


def only(word: str, found: Sequence[Headword]) -> Headword:
    """The one that is meant. One that only points to another is none, nor a name that sounds like the usual one."""
    first, *others = [each for each in found if any(sense.gloss for sense in each.definitions)] or found
    if others := [each for each in others if each.name.lower() != first.name.lower()]:
        choice = described([first, *others])
        raise InputError(f"{word} has several headwords: {choice}; choose with `pinyin` or `traditional`", "pinyin")
    return first


def described(found: Sequence[Headword]) -> str:
    return ", ".join(each.name for each in found)


def incomplete(held: Sequence[Headword], name: Name) -> Headword | None:
    """The headword that is this one, but of which nobody has given the reading or the Traditional form yet."""
    for each in held:
        unspelled = each.traditional == each.simplified and (len(held) == 1 or not each.pinyin)
        same_sound = not (name.pinyin and each.pinyin) or same_reading(name.pinyin, each.pinyin, name.key)
        if same_sound and (unspelled or name.traditional in (None, each.traditional)):
            return each
    return None


def renamed(headword: Headword, name: Name) -> Headword:
    reading = headword.pinyin if name.pinyin is None else name.marked
    return headword._replace(traditional=name.traditional or headword.traditional, pinyin=reading)


def new(held: Sequence[Headword], name: Name) -> Headword:
    """A further reading is spelled as the others are, if they agree."""
    simplified = name.simplified or (held[0].simplified if held else name.key)
    spellings = {each.traditional for each in held}
    traditional = name.traditional or (spellings.pop() if len(spellings) == 1 else simplified)
    number = ids.of_headword(traditional, name.marked, {each.id for each in held})
    return Headword(simplified, traditional, name.marked, id=number)


def placed(word: WordFields, key: str, held: Sequence[Headword], by_hand: bool) -> list[Placed]:
    """The headwords that a record speaks of. A reading that is typed `by_hand` is taken just as it is."""
    short = _said_shortly(word, held)
    said = [*short, *word.headwords]
    names = [Name.of(key, each.simplified, each.traditional, each.pinyin) for each in said]
    pool, found = {each.id: each for each in held}, []
    for place, (each, name) in enumerate(zip(said, names, strict=True)):
        is_first_short = place == 0 and bool(short)
        # Headwords that the record tells apart by their ids stay apart, however alike they are.
        others = {it.id for it in said} - {each.id} if each.id else ()
        free = {number: it for number, it in pool.items() if number not in others}
        known = _by_id(free, each, name)
        if target := known:
            # Of several rows of one headword, the one that differs has the correction.
            if any(old.id == known.id and renamed(old, name) != old for old in held):
                target = renamed(known, name)
        elif free:
            target = _by_name(_unclaimed(list(free.values()), name, names), each, name, is_first_short, by_hand)
        if not target:
            target = new(list(pool.values()), name)
            target = target._replace(id=each.id) if each.id and each.id not in pool else target
        pool[target.id] = target._replace(definitions=(*target.definitions, *each.definitions))
        target = target._replace(definitions=each.definitions, links=each.links)
        found.append(Placed(name, target, place < len(short), each.id is not None))
    return found


def _said_shortly(word: WordFields, held: Sequence[Headword]) -> list[Headword]:
    gloss = word.gloss
    if gloss and held and gloss not in _glosses(held):
        summaries = (summary(each).gloss for each in (held, *([headword] for headword in held)))
        gloss = None if gloss in summaries else gloss  # it only repeats what the word's entry shows
    if gloss is None and word.pinyin is None and not word.variant:
        return []
    readings = [each.strip() for each in (word.pinyin or "").split(";") if each.strip()]
    first, others = readings[0] if readings else word.pinyin, readings[1:]
    senses = () if gloss is None else (Definition(gloss=gloss, id=OVERALL),)
    return [Headword(word.form, word.variant or "", first, senses), *(Headword(word.form, "", it) for it in others)]


def _glosses(found: Sequence[Headword]) -> set[str]:
    return {sense.wording for each in found for sense in each.definitions}


def _by_id(pool: dict[int | None, Headword], said: Headword, name: Name) -> Headword | None:
    """By its own id or, unless its name is that of another, by the id of one of its senses."""
    if said.id is not None and said.id in pool:
        return pool[said.id]
    if not (numbers := {sense.id for sense in said.definitions if sense.id}) or matching(list(pool.values()), name):
        return None
    return next((each for each in pool.values() if any(sense.id in numbers for sense in each.definitions)), None)


def _unclaimed(held: list[Headword], name: Name, names: Sequence[Name]) -> list[Headword]:
    """Without those that another name in the same record fits better."""
    if len(names) == 1:
        return held

    def fits(each: Headword, other: Name) -> bool:
        return other.traditional in (None, each.traditional) and same_reading(other.pinyin or each.pinyin, each.pinyin)

    rivals = [other for other in names if other.pinyin and (other.traditional or not name.traditional)]
    return [each for each in held if fits(each, name) or not any(each.pinyin and fits(each, it) for it in rivals)]


def _by_name(held: list[Headword], said: Headword, name: Name, short: bool, by_hand: bool) -> Headword | None:
    glosses = _glosses([said]) - {""}
    if found := matching(held, name):
        best = next((each for each in found if glosses & _glosses([each])), found[0])
        retyped = short and by_hand and name.pinyin is not None
        return best._replace(pinyin=name.pinyin or None) if retyped else best
    if blank := incomplete(held, name):
        return renamed(blank, name)
    if not (short and held):
        return None
    # The short way corrects a headword, unless it brings a new reading together with a new gloss.
    if alike := matching(held, name._replace(traditional=None)):
        return renamed(alike[0], name._replace(pinyin=None)) if said.traditional else alike[0]
    near = [each for each in _spelled(held, name) or held if not glosses or glosses & _glosses([each])]
    return renamed(near[0], name if said.traditional else name._replace(traditional=None)) if near else None
