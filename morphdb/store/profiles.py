"""Reading the stored segmentation standards."""

from morphdb.errors import NotFoundError
from morphdb.results.trees import Parameter, ProfileInfo
from morphdb.store import layers
from morphdb.store.connection import USER, Store

DEFAULT = "default"  # the profile in force until the user chooses another
CHOICE = "profile"  # the setting that names the user's choice


def default_name(store: Store) -> str:
    return layers.setting(store, CHOICE) or DEFAULT


def listed(store: Store) -> list[ProfileInfo]:
    """The built-in profiles, then the user's."""
    sql = """SELECT name, coalesce(description, ''), source != :user, source != :user AND EXISTS
            (SELECT 1 FROM profile_parameters p WHERE p.profile = name AND p.source = :user)
        FROM profiles ORDER BY source = :user, name"""
    chosen = default_name(store)
    return [
        ProfileInfo(name, description, bool(builtin), bool(changed), name == chosen)
        for name, description, builtin, changed in store.query(sql, {"user": USER})
    ]


def find(store: Store, name: str | None) -> ProfileInfo:
    """The profile of this name; without one, the user's default."""
    name = default_name(store) if name is None else name
    profiles = {profile.name: profile for profile in listed(store)}
    if name not in profiles:
        raise NotFoundError(f"there is no profile {name}; choose from {', '.join(profiles)}")
    return profiles[name]


def parameters(store: Store, name: str | None) -> list[Parameter]:
    """The rows in force of a profile. A rule that has none is `keep`."""

    def load() -> list[Parameter]:
        with store.snapshot():
            rows = layers.select(store, "profile_parameters", Parameter._fields, profile=find(store, name).name)
        return [Parameter(*row) for row in rows]

    return store.cached(f"profile {name!r}", ("profiles", "profile_parameters", "settings"), load)
