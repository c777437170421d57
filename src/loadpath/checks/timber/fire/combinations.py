"""The actions on a member in fire, EN 1990 6.4.3.3 and EN 1991-1-2 4.3.1."""

from loadpath.checks.combinations import POINT_CASES, Actions
from loadpath.model.actions import SNOW_CASES


def fire_keys(actions: Actions) -> tuple[str, ...]:
    """The annex values for fire that a check under these actions uses."""
    variable = (case for case in actions.cases[1:] if case not in POINT_CASES)
    leading = {"fire.leading_snow" if case in SNOW_CASES else "fire.leading_imposed" for case in variable}
    return ("fire.gamma_M_fi", *sorted(leading))
