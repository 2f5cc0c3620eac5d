"""The starter's senses of heads, with their examples."""

from collections import defaultdict
from pathlib import Path

from morphdb.formats import seeds
from morphdb.progress import Progress
from morphdb.semantics.hierarchy import NOUNS, modifier_of
from morphdb.starter import compounds
from morphdb.starter.ingredients import Ingredients
from morphdb.store import SEEDS, schema
from morphdb.store.history.edits import Edit
from morphdb.store.names import MORPHEMES
from morphdb.store.queries import thesaurus

Senses = dict[tuple[str, str], list[str]]  # the examples by head and class, the main sense of a head first


def fill(edit: Edit, ingredients: Ingredients, progress: Progress) -> None:
    """Loads the tables. `ingredients` is empty for an empty knowledge base."""
    if not ingredients:
        return
    progress("Reading the senses of heads", 0, 0)
    fold = edit.store.fold
    stated = {(fold(row["head"]), row["class"]): fold(row["examples"]).split() for row in seeds.read("head_senses")}
    _put_senses(edit, SEEDS, stated)
    if MORPHEMES in ingredients:
        _put_senses(edit, MORPHEMES, _tied_senses(edit, ingredients[MORPHEMES].path))


def _put_senses(edit: Edit, source: str, senses: Senses) -> None:
    classes = thesaurus.classes(edit.store, {code for _, code in senses})
    codes: dict[str, list[str]] = defaultdict(list)
    for head, code in senses:
        if code in classes:
            codes[head].append(code)
    ranked = [(head, code, rank) for head in codes for rank, code in enumerate(codes[head])]
    examples = [(head, code, word) for head, code, _ in ranked for word in dict.fromkeys(senses[head, code])]
    s, e = schema.head_senses.c, schema.sense_examples.c
    edit.replace_source(source, (s.head, s.code, s.rank), ranked)
    edit.replace_source(source, (e.head, e.code, e.key), examples)


def _tied_senses(edit: Edit, folder: Path) -> Senses:
    """The morphemes' senses that have a class, with the words that they head. The most productive come first."""
    fold, heads = edit.store.fold, _labelled_heads(edit)
    tied: Senses = defaultdict(list)
    for row in seeds.read("senses", folder):
        if code := row["class"]:
            head = fold(row["morpheme"])
            tied[head, code] += [word for word in fold(row["words"]).split() if _is_head(head, code, word, heads)]
    formed = {sense: sum(len(word) - len(sense[0]) for word in words) for sense, words in tied.items()}
    return {sense: tied[sense] for sense in sorted(tied, key=formed.__getitem__, reverse=True)}


def _labelled_heads(edit: Edit) -> dict[str, tuple[str, bool]]:
    """The head of each labelled compound, and whether the word is a noun. A word without parts is its own head."""
    first = {row["name"] for row in seeds.read("relations") if row["head"] == "first"}
    found = {}
    for row in compounds.labelled():
        parts = edit.store.fold(row["parts"]).split("+")
        found["".join(parts)] = parts[0 if row["relation"] in first else -1], row["category"].startswith("N")
    return found


def _is_head(morpheme: str, code: str, word: str, heads: dict[str, tuple[str, bool]]) -> bool:
    """A noun is taken to end in its head. Which part heads a verb, only its label can tell."""
    if modifier_of(word, morpheme, code) is None:
        return False
    if word not in heads:
        return code[0] in NOUNS
    head, is_noun = heads[word]
    return is_noun == (code[0] in NOUNS) and (head == morpheme or (is_noun and head.endswith(morpheme)))
