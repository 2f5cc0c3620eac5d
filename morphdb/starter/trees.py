"""The rules' word lists and the built-in profiles."""

from morphdb.formats import seeds
from morphdb.progress import Progress
from morphdb.starter.ingredients import Ingredients
from morphdb.store.connection import SEEDS
from morphdb.store.edits import Edit
from morphdb.trees import standards, word_lists
from morphdb.trees.rules import RULES


def fill(edit: Edit, ingredients: Ingredients, progress: Progress) -> None:
    """Loads the seeds. An empty knowledge base has them too: they define the rules and are not words."""
    store = edit.store
    members = (
        (row["list"], store.fold(word), row["value"] or None)
        for row in seeds.read("word_lists")
        for word in row["words"].split()
    )
    edit.replace_source(word_lists.TABLE, SEEDS, ("list", "key", "value"), members)
    profiles = [(row["name"], row["description"], SEEDS) for row in seeds.read("profiles")]
    edit.put_many("profiles", ("name", "description", "source"), profiles)
    parameters = []
    for row in seeds.read("profile_parameters"):
        for rule in RULES if row["rules"] == "*" else row["rules"].split():
            for key in [f"{rule}:{scope}" for scope in row["scopes"].split()] or [rule]:
                _, scope = standards.parse_key(store, key)
                parameters.append((row["profile"], rule, scope, standards.parse_value(rule, scope, row["value"])))
    edit.replace_source(standards.TABLE, SEEDS, ("profile", "rule", "scope", "value"), parameters)
