"""Other tools' tags as tags of our two sets, by the tables in `seeds/`."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache, lru_cache

from morphdb.formats import seeds
from morphdb.results.fields import Tagging

TAGSETS = PKU, CKIP = "pku", "ckip"


# CKIP's fine categories, with any features after them: VC2[+NEG]. Adj and Place only start like one.
_FINE = re.compile(
    r"Cb[abc][ab]?|D(?:a[ab]|b(?:a[ab]?|[bc])|[cdghj])|Na(?:[a-d]|e[ab]?)|Nb[ac]|Nc(?:[a-e]|d[ab])|Nd[a-d][a-d]?[a-f]?"
    r"|Nf(?:[a-i]|zz)|Nh(?:[abc]|a[abc])|Nv[1-4]|P\d\d?|T[a-d]|V[A-L]\d\d?"
)
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,29}|[\u3400-\u9fff]{1,8}")
_BETWEEN = re.compile(r"[,;/|，；、／&()（）【】〈〉<>]")


@cache
def _own(tagset: str) -> frozenset[str]:
    return frozenset(row["tag"] for row in seeds.read("tags") if row["tagset"] == tagset)


@cache
def _spellings(tagset: str) -> dict[str, str]:
    aliases = {row["alias"]: row["tag"] for row in seeds.read("tag_aliases") if row["tagset"] == tagset}
    return aliases | {tag: tag for tag in _own(tagset)}


@lru_cache(maxsize=4096)
def in_tagset(tagset: str, spelling: str) -> str | None:
    """The tag that a spelling stands for: empty if it says nothing usable, None if it is unknown."""
    known = _spellings(tagset)
    if spelling in known or tagset != CKIP:
        return known.get(spelling)
    if spelling.endswith("CATEGORY"):  # each kind of punctuation has its own
        return known["PUNCT"]
    if _FINE.fullmatch(bare := re.split(r"[\[+]", spelling)[0]) or bare in known:
        return next((known[bare[:end]] for end in range(len(bare), 0, -1) if bare[:end] in known), None)
    return None


@lru_cache(maxsize=4096)
def resolve(spelling: str) -> tuple[str, str] | None:
    """Tag set and tag of a spelling from either set, or of a name for a part of speech, in any case or width."""
    spelling = unicodedata.normalize("NFKC", spelling).removesuffix(".")
    spelling = spelling[1:-1] if spelling.startswith("[") else spelling
    for tagset in TAGSETS:
        if spelling in _own(tagset):
            return tagset, spelling
    for tagset, text in ((PKU, spelling), (CKIP, spelling), (PKU, re.sub(r"[ .-]", "", spelling.lower()))):
        if (tag := in_tagset(tagset, text)) is not None:
            return tagset, tag
    return None


def could_be(text: str) -> bool:
    """Whether this is a tag, or looks like one that somebody made up."""
    return bool(resolve(text) or _NAME.fullmatch(text))


@lru_cache(maxsize=4096)
def in_cell(cell: str) -> tuple[str, ...]:
    """The tags in a cell such as `n v`, `名/动` or `(measure word)`."""
    found: list[str] = []
    for part in filter(None, map(str.strip, _BETWEEN.split(cell))):
        pieces = [piece for piece in re.split(r"[\s.]+", part) if piece]
        found += [part] if resolve(part) else pieces if any(map(resolve, pieces[:1])) else ["_".join(part.split())]
    return tuple(spelling for spelling in found if any(map(str.isalpha, spelling)))


def are_known(cell: str) -> bool:
    return bool(found := in_cell(cell)) and all(map(resolve, found))


@lru_cache(maxsize=4096)
def sorted_out(spellings: tuple[str, ...]) -> tuple[tuple[Tagging, ...], tuple[str, ...]]:
    """The tags, in their order, and those of them that are the file's own: these stand among the PKU tags."""
    found = [resolve(spelling) or (PKU, spelling) for spelling in spellings]
    own = tuple(spelling for spelling in spellings if resolve(spelling) is None)
    return tuple((tagset, tag, None) for tagset, tag in dict.fromkeys(found) if tag), own


def tagset_of(counts: Mapping[str, int]) -> str:
    """The set that explains most of a corpus's tags; of equals, the one that has them as they are spelled."""

    def fit(tagset: str) -> tuple[int, int]:
        explained = sum(count for tag, count in counts.items() if in_tagset(tagset, tag) is not None)
        return explained, sum(count for tag, count in counts.items() if tag in _own(tagset))

    return max(TAGSETS, key=fit)
