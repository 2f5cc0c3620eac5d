"""Validations of the data. Each is one function, filed under the code that its findings carry."""

from collections.abc import Callable, Iterator

from morphdb.curation import pins, review
from morphdb.curation.pins import Analyzers
from morphdb.errors import StoreError
from morphdb.progress import Progress
from morphdb.results.curation import Problem
from morphdb.results.trees import SEPARATOR
from morphdb.semantics import hierarchy
from morphdb.store import CKIP, Store, schema
from morphdb.store.queries import curation, layers, lexemes, validation
from morphdb.trees.rules import RULES

Findings = Iterator[tuple[str, str]]  # subject and message

_AFFIX, _RULE, _LABEL = schema.affixes.c, schema.categorical_rules.c, schema.labelled_compounds.c
_STRUCTURE, _EXAMPLE, _SENTENCE = schema.structures.c, schema.sense_examples.c, schema.sentences.c
# Where CKIP categories stand outside the lexicon: the column that names a row, and those that hold them.
_CATEGORY_COLUMNS = (
    (_AFFIX.form, _AFFIX.category, _AFFIX.makes),
    (_RULE.parts, _RULE.category, _RULE.parts),
    (_LABEL.key, _LABEL.category),
)


def damaged_file(store: Store) -> Findings:
    for message in validation.damage(store):
        yield store.path.name, message


def wrong_type(store: Store) -> Findings:
    yield from validation.wrong_types(store)


def damaged_model(store: Store) -> Findings:
    yield from validation.damaged_models(store)


def dangling_reference(store: Store) -> Findings:
    for table, parent, count in validation.dangling(store):
        yield table, f"rows that refer to a missing row of {parent}: {count:,}"


def unfolded_key(store: Store) -> Findings:
    fold = store.fold
    for table in (schema.entries, schema.class_members):
        for key, form in layers.stored(store, (table.c.key, table.c.form)):
            if fold(form := form or key) != key:
                yield form, f"is filed in {table.name} under {key} instead of {fold(form)}, so it is never found"


def unknown_tag(store: Store) -> Findings:
    for key, tagset, tag in validation.unknown_categories(store):
        yield key, f"{tag} is not a {tagset.upper()} tag"
    known = lexemes.tagset(store, CKIP)
    for columns in _CATEGORY_COLUMNS:
        for subject, *values in layers.in_force(store, columns):
            for tag in "+".join(filter(None, values)).split("+"):
                if tag and tag not in known:
                    yield subject, f"{tag}, in {columns[0].table.name}, is not a CKIP tag"


def sentence_tags(store: Store) -> Findings:
    columns = (_SENTENCE.id, _SENTENCE.words, _SENTENCE.tags, _SENTENCE.tagset)
    for number, words, tags, tagset in layers.stored(store, columns, _SENTENCE.tags.is_not(None)):
        if words.count(" ") != tags.count(" "):
            yield f"sentence {number}", f"has {words.count(' ') + 1} words and {tags.count(' ') + 1} tags"
        elif unknown := set(tags.split(" ")).difference(lexemes.tagset(store, tagset)):
            yield f"sentence {number}", f"{' '.join(sorted(unknown))}: not in the tag set {tagset}"


def segs_spelling(store: Store) -> Findings:
    for column, separator in ((_STRUCTURE.segs, SEPARATOR), (_LABEL.parts, "+")):
        for key, parts in layers.in_force(store, (column.table.c.key, column)):
            if parts is not None and parts != key and parts.replace(separator, "") != key:
                yield key, f"the {column.name} {parts} do not spell it"


def unknown_type(store: Store) -> Findings:
    for key, name in layers.in_force(store, (_STRUCTURE.key, _STRUCTURE.type)):
        if name not in RULES:
            yield key, f"its Type {name} is not a word-formation rule"


def example_head(store: Store) -> Findings:
    for head, code, key in layers.in_force(store, (_EXAMPLE.head, _EXAMPLE.code, _EXAMPLE.key)):
        if hierarchy.modifier_of(key, head, code) is None:
            yield key, f"is an example of {head} {code}, but does not end in that head"


def unknown_class(store: Store) -> Findings:
    for subject in (schema.class_members.c.form, schema.head_senses.c.head, _EXAMPLE.key):
        for word, code in validation.without_class(store, subject):
            yield word, f"{code}, in {subject.table.name}, is not a class of the thesaurus"


def class_parent(store: Store) -> Findings:
    for code, parent in layers.stored(store, (schema.classes.c.code, schema.classes.c.parent)):
        if not hierarchy.CODE.fullmatch(code):
            yield code, "is not a class code"
        elif parent != hierarchy.parent(code):
            yield code, f"lies below {parent or 'nothing'} instead of {hierarchy.parent(code) or 'nothing'}"


def probability_range(store: Store) -> Findings:
    for category, parts, value in layers.in_force(store, (_RULE.category, _RULE.parts, _RULE.probability)):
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
        wrong_type,
        damaged_model,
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
    problems = list(_validated(store, progress)) if data else []
    try:
        # Loading a model checks it.
        analyzers.cut("字")
        analyzers.analyze("字词")
        problems += [Problem("broken-pin", b.pin.text, str(b)) for b in pins.broken(analyzers, pins.stored(store))]
    except StoreError as error:
        if all(problem.message != str(error) for problem in problems):
            problems.append(Problem("damaged-model", "models", str(error)))
    return problems


def _validated(store: Store, progress: Progress) -> Iterator[Problem]:
    with store.frozen() as frozen:
        mistyped = False
        for done, (code, validate) in enumerate(VALIDATIONS.items()):
            progress("Checking the data", done, len(VALIDATIONS))
            try:
                for finding in validate(frozen):
                    mistyped |= validate is wrong_type
                    yield Problem(code, *finding)
            except (TypeError, AttributeError):
                if not mistyped:  # else the cause is a bad value that was reported above
                    raise
