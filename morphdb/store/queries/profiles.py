"""Reading the stored settings and segmentation standards."""

from morphdb.errors import NotFoundError
from morphdb.results.trees import Parameter, ProfileInfo
from morphdb.store import compiled
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store
from morphdb.store.names import PROFILE_SETTING

DEFAULT = "default"  # the profile in force until the user chooses another


def setting(store: Store, name: str) -> str | None:
    return next((value for (value,) in store.query(compiled.SETTING, {"name": name})), None)


def default_name(store: Store) -> str:
    return setting(store, PROFILE_SETTING) or DEFAULT


def listed(store: Store) -> list[ProfileInfo]:
    """The built-in profiles, then the user's."""
    chosen = default_name(store)
    return [
        ProfileInfo(name, description, bool(builtin), bool(changed), name == chosen)
        for name, description, builtin, changed in store.query(compiled.PROFILES)
    ]


def find(store: Store, name: str | None) -> ProfileInfo:
    """The profile of this name; without one, the user's default."""
    name = default_name(store) if name is None else name
    profiles = {profile.name: profile for profile in listed(store)}
    if name not in profiles:
        raise NotFoundError(f"there is no profile {name}; choose from {', '.join(profiles)}")
    return profiles[name]


@cached
def parameters(store: Store, name: str | None) -> list[Parameter]:
    """The rows in force of a profile. A rule that has none is `keep`."""
    with store.snapshot():
        return [Parameter(*row) for row in store.query(compiled.PARAMETERS, {"profile": find(store, name).name})]
