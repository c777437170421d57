"""The snow and the wind at the site: as stated, by the annex's zone, or assumed."""

from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.project.settings import Setting, Settings
from loadpath.rules.varying import Varying


def at_site(settings: Settings, key: Key[float], zone_key: Key[str], table: Varying) -> Setting[float]:
    if settings.states(key):
        return settings.resolve(key)
    variables: dict[str, Key[str] | Key[float]] = {"zone": zone_key, "altitude_m": keys.ALTITUDE}
    given = {name: settings[each] for name, each in variables.items() if table.turns_on(name)}
    value = round(table.at(**given), 3)
    is_known = bool(given) and None not in given.values()
    return settings.resolve(key, annex=value if is_known else None, assumed=value)
