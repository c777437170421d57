"""The phrases that findings are made of."""

from loadpath.results import Finding, Value

MOST_NAMED = 5
SHORT_ID = 8
LONGEST_NAME = 40
OFF_SCALE = 10.0  # a higher utilisation says little about how much is missing


def short_id(finding: Finding) -> str:
    """What people accept it by, so it is the same with and without earlier results."""
    return (*finding.aliases, finding.id)[0][:SHORT_ID]


def is_named(finding: Finding, start: str) -> bool:
    return any(each.startswith(start.strip().lower()) for each in (finding.id, *finding.aliases))


def subject_of(role: str, name: str, count: int) -> str:
    noun = words(role) or "element"
    if count > 1:
        return f"{count} {noun}{'es' if noun.endswith(('s', 'sh', 'ch', 'x')) else 's'}"
    short = name if len(name) <= LONGEST_NAME else f"{name[: LONGEST_NAME // 2 - 3]}...{name[-LONGEST_NAME // 2 :]}"
    return f'{noun} "{short}"' if name else noun


def title(storey: str, statement: str) -> str:
    if storey.lstrip("+-").isdecimal():
        storey = f"Storey {storey}"
    return f"{storey}: {statement}" if storey else statement[0].upper() + statement[1:]


def label(name: str, guid: str) -> str:
    return f'"{name}"' if name else guid


def more(count: int) -> list[str]:
    return [f"And {count - MOST_NAMED} more."] if count > MOST_NAMED else []


def ratio(utilisation: float, lead: str = "") -> str:
    """With a third decimal where a failure is near 1. `lead` goes before a figure, and not before "over 10"."""
    if utilisation > OFF_SCALE:
        return f"over {OFF_SCALE:g}"
    return lead + (f"{max(utilisation, 1.001):.3f}" if 1 < utilisation < 1.01 else f"{utilisation:.2f}")


def figure(value: Value) -> str:
    number = f"{value.value:.0f}" if abs(value.value) >= 100 else f"{value.value:.3g}"
    return f"{value.symbol} = {number} {value.unit}".rstrip()


def words(key: str) -> str:
    return key.replace("_", " ").replace(".", " ")


def sentence(text: str) -> str:
    return text if text.endswith(".") or not text else f"{text}."
