"""What a model shows of work that will not be in the finished building."""

import re
from collections.abc import Mapping

# The standard's Status, and the renovation status of Archicad and Allplan. Their wording is from memory.
_STATUS = re.compile(
    r"(element[ _]?)?status|renovation[ _]?status|umbau[ -]?(status|kategorie)|renovatiestatus|muutosstatus"
    r"|ombyggnadsstatus|[ée]tat de r[ée]novation|estado de rehabilitaci[óo]n|phase[ _]?status",
    re.IGNORECASE,
)
_DEMOLISHED = re.compile(
    r"(to[ _]?be[ _]?)?demolish(ed)?|demolition|abbruch|abzubrechen|rückbau|te slopen|sloop|purettava|rivs|rives"
    r"|[àa] d[ée]molir|a demoler|da demolire",
    re.IGNORECASE,
)
_PHASE_DEMOLISHED = re.compile(r"phase[ _]?(demolished|abgebrochen|de d[ée]molition)", re.IGNORECASE)
_NO_PHASE = frozenset({"none", "<none>", "keine", "aucun", "aucun(e)", "aucune", "-1", "0", "-", "n/a", "false"})


def tells_phase(name: str) -> bool:
    return bool(_STATUS.fullmatch(name) or _PHASE_DEMOLISHED.fullmatch(name))


def why_not_built(properties: Mapping[str, str]) -> str:
    """From those properties that tell a phase. Empty for what is new, or exists and stays."""
    for name, value in properties.items():
        if _PHASE_DEMOLISHED.fullmatch(name):
            is_demolished = value.strip().lower() not in _NO_PHASE
        else:
            is_demolished = bool(_DEMOLISHED.fullmatch(value.strip()))
        if is_demolished:
            return f"It is to be demolished ({name} = {value})."
        if value.strip().upper() == "TEMPORARY":
            return f"It is temporary ({name} = {value})."
    return ""
