"""Other tools' tags as tags of our two sets, by the tables in `seeds/`."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache, lru_cache

from morphdb.formats import seeds

TAGSETS = PKU, CKIP = "pku", "ckip"

# CKIP refines a category by small letters and digits, and adds features in brackets: VC2[+NEG].
_REFINED = re.compile(r"([A-Z][A-Z_]*)([a-z0-9]{0,4})([\[+].*)?")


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
    if refined := _REFINED.fullmatch(spelling):
        for length in range(len(refined[2]), -1, -1):
            if (wider := refined[1] + refined[2][:length]) in known:
                return known[wider]
    return None


@lru_cache(maxsize=4096)
def resolve(spelling: str) -> tuple[str, str] | None:
    """Tag set and tag of a spelling that may be from either set, or typed in the wrong case or width."""
    spelling = unicodedata.normalize("NFKC", spelling)
    for tagset in TAGSETS:
        if spelling in _own(tagset):
            return tagset, spelling
    for tagset, text in ((PKU, spelling), (CKIP, spelling), (PKU, spelling.lower())):
        if (tag := in_tagset(tagset, text)) is not None:
            return tagset, tag
    return None


def tagset_of(counts: Mapping[str, int]) -> str:
    """The set that explains most of a corpus's tags; of equals, the one that has them as they are spelled."""

    def fit(tagset: str) -> tuple[int, int]:
        explained = sum(count for tag, count in counts.items() if in_tagset(tagset, tag) is not None)
        return explained, sum(count for tag, count in counts.items() if tag in _own(tagset))

    return max(TAGSETS, key=fit)
