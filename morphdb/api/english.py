"""English affixes. `analyze` takes English words apart."""

from morphdb.api.base import Base
from morphdb.errors import NotFoundError
from morphdb.results.choices import AffixKind, EnglishPosition
from morphdb.results.english import EnglishAffix, EnglishSettings
from morphdb.results.entries import Change


class English(Base):
    def english_affixes(
        self, containing: str = "", limit: int | None = 100, offset: int = 0, *, position: EnglishPosition | None = None
    ) -> list[EnglishAffix]:
        """The English affixes in force, the highest score first. A `limit` of None gives all."""
        from morphdb.editing import english

        return english.listed(self._store, containing, position)[offset:][:limit]

    def add_english_affix(self, form: str, position: EnglishPosition, kind: AffixKind | None = None) -> Change | None:
        """Adds a `prefix` or `suffix`, restores a rejected one, or marks one `inflectional` or `derivational`.

        The next analysis uses it, and relearning keeps it. Returns None if it was so already.
        """
        from morphdb.editing import english

        form = english.checked_form(form, position)
        with self._edit(f"add English {position} {form}" + (f" ({kind})" if kind else "")) as edit:
            english.add(edit, form, position, kind)
        return edit.change

    def remove_english_affix(self, form: str, position: EnglishPosition) -> Change | None:
        """Rejects an affix: no method cuts it off any more, even if it is learned again."""
        from morphdb.editing import english

        form = english.checked_form(form, position)
        with self._edit(f"reject English {position} {form}") as edit:
            if not english.reject(edit, form, position):
                raise NotFoundError(f"there is no English {position} {form}")
        return edit.change

    def english_settings(self) -> EnglishSettings:
        """The dictionary size and thresholds that the English affixes were last learned with."""
        from morphdb.english import settings

        return settings.load(self._store)
