"""Moves a copy of a file onto the open starter, with all the user's work."""

from morphdb.dictionary.writer import list_orphans
from morphdb.exchange import packing, sources
from morphdb.progress import Progress
from morphdb.semantics.hierarchy import MINOR
from morphdb.starter import basics, build, ingredients, present_day
from morphdb.store import DERIVED, Store, schema
from morphdb.store.history import edits
from morphdb.store.names import PRESENT_DAY
from morphdb.store.queries import exchange, lexicon, restricted


def make_open(copy: Store, dry_run: bool, progress: Progress) -> list[str]:
    """Drops the restricted sources and all that was derived, and trains afresh. Returns what was left out, in words.

    The changes go too, since their steps hold whatever they overwrote.
    A dry run's copy gets only what its account tells of: the list of the open sources, and their sentences.
    """
    copy.require_whole("packing on the open starter")
    installed, barred = ingredients.installed(only_open=True), sorted(lexicon.restricted_sources(copy) - {DERIVED})
    with edits.unrecorded(copy) as edit:
        progress("Leaving out the restricted sources", 0, 0)
        edit.defer_references()
        exchange.drop_removed_words(edit)
        had_history = exchange.drop_history(edit)
        restricted.widen_removals(edit, MINOR)
        restricted.blank_classes(edit, [*barred, DERIVED])
        for name in (*barred, DERIVED):
            sources.clear(edit, name, but=[schema.classes.name])
        for name in barred:
            edit.delete(schema.sources, name=name)
        if dry_run:
            basics.list_sources(edit, installed)
            present_day.fill(edit, installed[PRESENT_DAY].path, lists_words=False)
            lexicon.state_derived_sharing(edit, afresh=True)
            restricted.drop_idle_removals(edit)
        else:
            restricted.drop_models(edit)
            restricted.drop_quotations(edit)
            restricted.drop_idle_removals(edit, below=MINOR)
            restricted.drop_unused_classes(edit)
            build.renew(edit, installed, True, progress)
            restricted.drop_idle_removals(edit)
            list_orphans(edit)
    left_out = [f"what comes from {' and '.join(barred)}"] if barred else []
    return left_out + ([packing.HISTORY] if had_history else [])
