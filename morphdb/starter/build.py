"""Creates a knowledge file, or brings the starter in one up to date. The same inputs give the same content."""

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from morphdb.compounds import train as compound_training
from morphdb.english import train as english_training
from morphdb.errors import InputError
from morphdb.progress import Progress
from morphdb.semantics import train as semantic_training
from morphdb.starter import basics, compounds, english, semantics, sources, trees
from morphdb.starter.ingredients import CORPUS, WORD_CLASSES, Ingredients
from morphdb.store import Store
from morphdb.store.file import files, migrate
from morphdb.store.history import edits
from morphdb.store.names import IMPORTED, STARTER
from morphdb.store.queries import exchange
from morphdb.store.queries import lexicon as stored
from morphdb.tagging import train as tagger_training
from morphdb.trees import train as tree_training

# In the order that they run: each may read what those before it wrote.
TRAINERS = {
    "tagging": tagger_training.train,
    "semantics": semantic_training.train,
    "compounds": compound_training.train,
    "trees": tree_training.train,
    "english": english_training.train,
}
_FILLERS = (basics.fill, sources.fill, semantics.fill, compounds.fill, trees.fill, english.fill)


def create(path: Path, ingredients: Ingredients, progress: Progress) -> None:
    """Builds under a temporary name and renames. Without ingredients the knowledge base is empty."""
    with files.new_file(path) as temporary, built(temporary, ingredients, progress):
        pass


@contextmanager
def built(path: Path, ingredients: Ingredients, progress: Progress) -> Iterator[Store]:
    """Builds in an empty file, and yields it for any additions before it is compacted."""
    migrate.create_schema(path)
    with closing(Store(path)) as store:
        for fill in _FILLERS:
            with edits.unrecorded(store) as edit:
                fill(edit, ingredients, progress)
        for train in TRAINERS.values():
            with edits.unrecorded(store) as edit:
                train(edit, progress)
        with edits.unrecorded(store) as edit:
            stored.state_derived_sharing(edit, afresh=True)
        yield store
        progress("Compacting the file", 0, 0)
        exchange.compact(store)


def upgrade(edit: edits.Edit, installed: Callable[[bool], Ingredients], force: bool, progress: Progress) -> None:
    """A file keeps its kind: an open one gets only open sources, and one made empty only the seeds."""
    kinds = stored.kinds(edit.store)
    is_open = kinds.get(WORD_CLASSES) == STARTER
    renew(edit, installed(is_open) if is_open or kinds.get(CORPUS) == STARTER else {}, force, progress)


def renew(edit: edits.Edit, ingredients: Ingredients, force: bool, progress: Progress) -> None:
    """Fills and trains as `create` does; each step writes only what differs."""
    kinds = stored.kinds(edit.store)
    if taken := [name for name in ingredients if kinds.get(name) == IMPORTED]:
        raise InputError(f"the starter now has a source {taken[0]}; import yours again under another name, and drop it")
    for fill in _FILLERS:
        fill(edit, ingredients, progress)
    if not force:
        tagger_training.refuse_far_less(edit.store)
    for train in TRAINERS.values():
        train(edit, progress)
    stored.state_derived_sharing(edit, afresh=True)
