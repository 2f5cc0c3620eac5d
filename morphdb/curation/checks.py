"""Validations of the data. Each is one function, filed under the code that its findings carry."""

from collections.abc import Callable, Iterator

from morphdb.curation import pins, review
from morphdb.curation.pins import Analyzers
from morphdb.errors import StoreError
from morphdb.progress import Progress
from morphdb.results.curation import Problem
from morphdb.semantics import hierarchy
from morphdb.store import curation, layers, lexicon, validation
from morphdb.store.connection import Store
from morphdb.trees.rules import RULES
from morphdb.trees.structures import SEPARATOR

Findings = Iterator[tuple[str, str]]  # subject and message

# Where CKIP categories stand outside the lexicon: table -> the column that names a row, and those that hold them.
_CATEGORY_COLUMNS = {
    "affixes": ("form", "category", "makes"),
    "categorical_rules": ("parts", "category", "parts"),
    "labelled_compounds": ("key", "category"),
}


def damaged_file(store: Store) -> Findings:
    for message in validation.damage(store):
        yield store.path.name, message


def dangling_reference(store: Store) -> Findings:
    for table, parent, count in validation.dangling(store):
        yield table, f"rows that refer to a missing row of {parent}: {count:,}"


def unfolded_key(store: Store) -> Findings:
    fold = store.fold
    for table in ("entries", "class_members"):
        for key, form in validation.forms(store, table):
            if fold(form) != key:
                yield form, f"is filed in {table} under {key} instead of {fold(form)}, so it is never found"


def unknown_tag(store: Store) -> Findings:
    for key, tagset, tag in validation.unknown_categories(store):
        yield key, f"{tag} is not a {tagset.upper()} tag"
    known = lexicon.tags(store, lexicon.CKIP)
    for table, columns in _CATEGORY_COLUMNS.items():
        for subject, *values in layers.select(store, table, columns):
            for tag in "+".join(filter(None, values)).split("+"):
                if tag and tag not in known:
                    yield subject, f"{tag}, in {table}, is not a CKIP tag"


def sentence_tags(store: Store) -> Findings:
    for number, words, tags, tagset in validation.tagged_sentences(store):
        if words.count(" ") != tags.count(" "):
            yield f"sentence {number}", f"has {words.count(' ') + 1} words and {tags.count(' ') + 1} tags"
        elif unknown := set(tags.split(" ")).difference(lexicon.tags(store, tagset)):
            yield f"sentence {number}", f"{' '.join(sorted(unknown))}: not in the tag set {tagset}"


def segs_spelling(store: Store) -> Findings:
    for table, column, separator in (("structures", "segs", SEPARATOR), ("labelled_compounds", "parts", "+")):
        for key, parts in layers.select(store, table, ("key", column)):
            if parts is not None and parts != key and parts.replace(separator, "") != key:
                yield key, f"the {column} {parts} do not spell it"


def unknown_type(store: Store) -> Findings:
    for key, name in layers.select(store, "structures", ("key", "type")):
        if name not in RULES:
            yield key, f"its Type {name} is not a word-formation rule"


def example_head(store: Store) -> Findings:
    for head, code, key in layers.select(store, "sense_examples", ("head", "code", "key")):
        if hierarchy.modifier_of(key, head, code) is None:
            yield key, f"is an example of {head} {code}, but does not end in that head"


def unknown_class(store: Store) -> Findings:
    for table, subject in (("class_members", "form"), ("head_senses", "head"), ("sense_examples", "key")):
        for word, code in validation.without_class(store, table, subject):
            yield word, f"{code}, in {table}, is not a class of the thesaurus"


def class_parent(store: Store) -> Findings:
    for code, parent in validation.class_parents(store):
        if not hierarchy.CODE.fullmatch(code):
            yield code, "is not a class code"
        elif parent != hierarchy.parent(code):
            yield code, f"lies below {parent or 'nothing'} instead of {hierarchy.parent(code) or 'nothing'}"


def probability_range(store: Store) -> Findings:
    for category, parts, value in layers.select(store, "categorical_rules", ("category", "parts", "probability")):
        if not isinstance(value, float) or not 0 <= value <= 1:
            yield f"{parts} -> {category}", f"{value} is not a probability"


def unreadable_proposal(store: Store) -> Findings:
    for word, *_, proposal in curation.candidates(store, None, "", -1, 0):
        if review.read_proposal(proposal) is None:
            yield word, "what was proposed for it cannot be read; discover it again"


VALIDATIONS: dict[str, Callable[[Store], Findings]] = {
    check.__name__.replace("_", "-"): check
    for check in (
        damaged_file,
        dangling_reference,
        unfolded_key,
        unknown_tag,
        sentence_tags,
        segs_spelling,
        unknown_type,
        example_head,
        unknown_class,
        class_parent,
        probability_range,
        unreadable_proposal,
    )
}


def run(store: Store, analyzers: Analyzers, data: bool, progress: Progress) -> list[Problem]:
    """Validates the data, if asked to, and then runs the pins."""
    problems = []
    for done, (code, validate) in enumerate(VALIDATIONS.items() if data else ()):
        progress("Checking the data", done, len(VALIDATIONS))
        problems += [Problem(code, *finding) for finding in validate(store)]
    try:
        # Loading a model checks it.
        analyzers.cut("字")
        analyzers.analyze("字词")
        problems += [Problem("broken-pin", b.pin.text, str(b)) for b in pins.broken(analyzers, pins.stored(store))]
    except StoreError as error:
        problems.append(Problem("damaged-model", "models", str(error)))
    return problems
