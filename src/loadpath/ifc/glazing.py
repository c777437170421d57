"""The U-values that a file states for its windows and doors, which are not read as elements."""

from collections.abc import Sequence

from loadpath.ifc.file import OpenFile
from loadpath.ifc.relations import Relations


def stated_U_values(files: Sequence[OpenFile]) -> dict[str, list[str]]:
    """As text, for "window" and "door". Those that are marked as inner ones are left out."""
    found: dict[str, list[str]] = {"window": [], "door": []}
    for file in files:
        relations = Relations(file)
        for kind, values in found.items():
            listed = (relations.properties(each.id()) for each in file.model.by_type(f"Ifc{kind.title()}"))
            values += (
                each["ThermalTransmittance"]
                for each in listed
                if "ThermalTransmittance" in each and each.get("IsExternal") != "False"
            )
    return found
