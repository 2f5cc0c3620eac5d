"""The rules' word lists and the built-in profiles."""

from morphdb.formats import seeds
from morphdb.progress import Progress
from morphdb.starter.ingredients import Ingredients
from morphdb.store import SEEDS, USER, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import layers
from morphdb.trees import standards
from morphdb.trees.rules import RULES


def fill(edit: Edit, ingredients: Ingredients, progress: Progress) -> None:
    """Loads the seeds. An empty knowledge base has them too: they define the rules and are not words."""
    store, lists, c = edit.store, schema.word_lists.c, schema.profile_parameters.c
    members = (
        (row["list"], store.fold(word), row["value"] or None)
        for row in seeds.read("word_lists")
        for word in row["words"].split()
    )
    edit.replace_source(SEEDS, (lists.list, lists.key, lists.value), members)
    # A profile of the user's keeps its name, even if a later starter has one called the same.
    taken = {name for (name,) in layers.of_source(store, USER, [schema.profiles.c.name])}
    profiles = [(row["name"], row["description"], SEEDS) for row in seeds.read("profiles")]
    edit.put_many(list(schema.profiles.c), [row for row in profiles if row[0] not in taken])
    parameters = []
    for row in seeds.read("profile_parameters"):
        for rule in RULES if row["rules"] == "*" else row["rules"].split():
            for key in [f"{rule}:{scope}" for scope in row["scopes"].split()] or [rule]:
                _, scope = standards.parse_key(store, key)
                parameters.append((row["profile"], rule, scope, standards.parse_value(rule, scope, row["value"])))
    edit.replace_source(
        SEEDS, (c.profile, c.rule, c.scope, c.value), [row for row in parameters if row[0] not in taken]
    )
