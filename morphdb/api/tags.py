"""The user's own tags."""

from morphdb.api.base import Base
from morphdb.results.entries import Change, OwnTag


class Tags(Base):
    def own_tags(self) -> list[OwnTag]:
        """The tags that the user has declared. `tags` lists them too, among the built-in ones."""
        from morphdb.store.queries import tags

        return tags.own(self._store)

    def add_tag(self, name: str, like: str, *, description: str | None = None, dry_run: bool = False) -> Change | None:
        """Declares a tag such as `drug` or `品牌`, or changes one.

        The tagger prints it for the words that have it. Rules, categories and universal tags go by `like`, a PKU tag.
        """
        from morphdb.editing import tags

        with self._edit(f"add the tag {name.strip()} (like {like.strip()})", dry_run=dry_run) as edit:
            tags.declare(edit, name, like, description)
        return edit.change

    def remove_tag(self, name: str, *, dry_run: bool = False) -> Change | None:
        """Removes a tag of the user's. Its words get the built-in tag that it was like."""
        from morphdb.editing import tags

        with self._edit("", dry_run=dry_run) as edit:
            base = tags.remove(edit, name := name.strip())
            edit.summary = f"remove the tag {name} (its words get {base})"
        return edit.change
