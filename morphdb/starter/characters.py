"""The file's tables of characters: how they fold, and their classes."""

from array import array

from morphdb.store.file.characters import CHARACTERS
from morphdb.store.history.edits import Edit
from morphdb.store.queries import lexicon
from morphdb.text import classes, folding


def fill(edit: Edit) -> None:
    """Every key in a file was made with its folding. So a character that one of the user's holds folds as before."""
    fold = folding.build_table()
    if stored := edit.store.optional_model(CHARACTERS):
        old = stored.tables["fold"]
        targets = {target for point, target in enumerate(old) if target != point}
        changed = {chr(point) for point, target in enumerate(old) if fold[point] != target and point not in targets}
        held = lexicon.characters_in_keys(edit.store, changed | {folding.JOINER}) if changed else set()
        if folding.JOINER in held:
            held.add(folding.NON_JOINER)
        new, fold = fold, array("I", old)
        for point in map(ord, changed - held):
            # Folding twice must give the same, so the new target must be one that stays as it is.
            if old[new[point]] == new[point]:
                fold[point] = new[point]
    edit.save_model(CHARACTERS.name, {"fold": fold, "classes": classes.build_table()})
