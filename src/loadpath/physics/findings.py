"""What the thermal results ask of the architect."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from loadpath.physics.results import BuildUpResult, Energy
from loadpath.results import Certainty, Check, Finding, Status
from loadpath.review.findings import id_of
from loadpath.review.wording import figure, ratio, words

REMEDIES = {
    "thermal.mould": "Insulate it.",
    "thermal.greatest_U": "Insulate it more.",
    "thermal.condensation": "Put a vapour barrier on its warm side, or let vapour out on its cold side.",
    "thermal.roof_gap": "Put a vapour barrier on its warm side, or make the gap deeper.",
}


def thermal_findings(build_ups: Sequence[BuildUpResult], energy: Energy | None, project_key: str) -> list[Finding]:
    """`energy` is given where its rules apply."""

    def finding(
        kind: str, cause: str, title: str, lines: Iterable[str], suggestion: str, on: BuildUpResult | None = None
    ) -> Finding:
        is_error = kind == "thermal"
        return Finding(
            id=id_of(project_key, (kind, cause, *((on.kind, on.name, min(on.elements)) if on else ()))),
            kind=kind,
            severity="error" if is_error else "warning",
            title=f"{words(on.kind).capitalize()} {on.mark}, {on.name}: {title}" if on else title,
            description="\n".join(lines),
            storey="",
            elements=on.elements if on else (),
            suggestion=suggestion,
            certainty=Certainty.ASSUMED.value * is_error,
            grounds="It rests on the layers, the material values and the climate that the report lists." * is_error,
        )

    def failure(check: Check, on: BuildUpResult | None) -> Finding:
        sides = " against ".join(figure(each) for each in (check.effect, check.resistance) if each)
        title = (
            f"{'it' if on else 'The building'} fails the {words(check.id.partition('.')[2])} check, "
            f"utilisation {ratio(check.utilisation or 0)}"
        )
        remedy = REMEDIES.get(check.id, "Insulate more, build tighter, or recover more heat.")
        found = finding(
            "thermal", check.id, title, [f"{check.clause}: {sides}.", *(on.assumptions if on else ())], remedy, on
        )
        return replace(found, utilisation=check.utilisation)

    checks: list[tuple[Check, BuildUpResult | None]] = [(c, each) for each in build_ups for c in each.checks]
    checks += [(c, None) for c in (energy.checks if energy else ())]
    found = [failure(check, on) for check, on in checks if (check.utilisation or 0) > 1]
    for each in build_ups:
        if each.questions:
            found.append(
                finding(
                    "thermal_value", "", "a stated value is in doubt", each.questions, "Correct it in the model.", each
                )
            )
        if each.status is Status.NOT_CHECKED and each.U_from != "layers" and each.kind not in ("window", "door"):
            found.append(
                finding(
                    "thermal_layers",
                    "",
                    "its layers are not known",
                    [each.reason],
                    "Export it with all its layers.",
                    each,
                )
            )
    return found
