"""The learning parameters that a knowledge file remembers, and the word list that they apply to."""

from collections.abc import Mapping

from morphdb.english.spelling import rekeyed
from morphdb.errors import InputError, StoreError
from morphdb.results.english import EnglishSettings
from morphdb.store import Store
from morphdb.store.queries import english, profiles

OWN_LIST = "english-training"  # the source that holds the words that the user gave to learn from
_LARGEST = 10**9


def checked(settings: EnglishSettings) -> EnglishSettings:
    def require(field: str, holds: bool, wanted: str) -> None:
        if not holds:
            raise InputError(f"the {field.replace('_', ' ')} must be {wanted}, not {getattr(settings, field)}", field)

    for field, value in settings._asdict().items():
        require(field, isinstance(value, int | float) and 0 <= value <= _LARGEST, f"from 0 to {_LARGEST:,}")
    require("dictionary_size", isinstance(settings.dictionary_size, int), "a whole number")
    require("reward", settings.reward > 0, "above 0")
    for field in ("stem_threshold", "cut_threshold"):
        require(field, getattr(settings, field) <= 1, "from 0 to 1")
    return settings


def load(store: Store) -> EnglishSettings:
    try:
        values = [
            type(default)(profiles.setting(store, f"english.{field}") or default)
            for field, default in EnglishSettings()._asdict().items()
        ]
        return checked(EnglishSettings(*values))
    except ValueError as error:
        remedy = "reset them by training english with `defaults`"
        raise StoreError(f"the English settings in {store.path} are damaged; {remedy}") from error


def word_list(store: Store) -> dict[str, int]:
    """What affixes are learned from: the user's own list if there is one, else every English word in the file."""
    return rekeyed(english.frequencies(store, OWN_LIST) or english.frequencies(store))


def dictionary(frequencies: Mapping[str, int], size: int) -> frozenset[str]:
    """The commonest words; all of them if `size` is 0."""
    if not 0 < size < len(frequencies):
        return frozenset(frequencies)
    return frozenset(sorted(frequencies, key=lambda word: (-frequencies[word], word))[:size])
