"""Creates a knowledge file. The same inputs give the same content."""

from contextlib import closing
from pathlib import Path

from morphdb.compounds import training as compound_training
from morphdb.english import training as english_training
from morphdb.progress import Progress
from morphdb.semantics import training as semantic_training
from morphdb.starter import basics, compounds, english, lexicon, semantics, trees
from morphdb.starter.ingredients import Ingredients
from morphdb.store import edits, files, migrate, search
from morphdb.store.connection import Store
from morphdb.tagging import training as tagger_training
from morphdb.trees import training as tree_training

# In the order that they run: each may read what those before it wrote.
TRAINERS = {
    "tagging": tagger_training.train,
    "semantics": semantic_training.train,
    "compounds": compound_training.train,
    "trees": tree_training.train,
    "english": english_training.train,
}


def create(path: Path, ingredients: Ingredients, progress: Progress) -> None:
    """Builds under a temporary name and renames. Without ingredients the knowledge base is empty."""
    with files.new_file(path) as temporary:
        migrate.create_schema(temporary)
        with closing(Store(temporary)) as store:
            with edits.unrecorded(store) as edit:
                basics.fill(edit, ingredients)
                if ingredients:
                    lexicon.fill(edit, ingredients, progress)
                    search.save_listing(edit)
            for area in (semantics, compounds, trees, english):
                with edits.unrecorded(store) as edit:
                    area.fill(edit, ingredients, progress)
            for train in TRAINERS.values():
                with edits.unrecorded(store) as edit:
                    train(edit, progress)
            progress("Compacting the file", 0, 0)
            files.compact(store)
