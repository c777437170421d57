"""What the proposed changes would do. The results stay those of the building as it is drawn."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from loadpath.model.building import Building, Member, Role
from loadpath.project import keys
from loadpath.recognise.resizing import footing_sizes
from loadpath.results import Change, ElementResult, Finding, Proposal, Results, Status
from loadpath.review.selectors import Address
from loadpath.review.wording import ratio, words
from loadpath.units import MM

WORST_FIRST = (
    Status.UNSUPPORTED,
    Status.FAIL,
    Status.NOT_CHECKED,
    Status.CONDITIONAL,
    Status.PASS,
    Status.NON_STRUCTURAL,
)


def with_proposal(results: Results, drawn: Building, changed_results: Results, changed: Building) -> Results:
    after = {(each.model, each.step_id): each for each in changed_results.elements}
    known = {each.guid: each for each in results.elements}
    changes = tuple(_changes(results, drawn, after, changed))
    errors = tuple(
        replace(each, elements=tuple(guid for guid in each.elements if guid in known))
        for each in changed_results.findings
        if each.severity == "error" and not each.accepted
    )

    def judged(finding: Finding) -> Finding:
        pairs = [
            (e, after[e.model, e.step_id])
            for g in finding.elements
            if (e := known.get(g)) and (e.model, e.step_id) in after
        ]
        if finding.severity != "error" or not pairs:
            return finding
        own = dict.fromkeys(each.proposed for each in changes if not set(each.elements).isdisjoint(finding.elements))
        how, worst = f" ({'; '.join(own)})" * bool(own), _worst([new for _, new in pairs])
        figure = "" if worst.utilisation is None else f", at a utilisation of {ratio(worst.utilisation)}"
        if worst.status in (Status.PASS, Status.CONDITIONAL):
            return replace(
                finding, passes_if_changed=True, if_changed=f"It passes if changed as proposed{how}{figure}."
            )
        text = f"If changed as proposed{how}, its status is {words(worst.status)}{figure}."
        return replace(finding, passes_if_changed=False, if_changed=text) if own else finding

    flagged = {each.guid for each in results.flagged}
    brought = (each.title for each in errors if flagged.isdisjoint(each.elements))
    further = (line for line in changed_results.warnings if line not in results.warnings)
    return replace(
        results,
        findings=tuple(map(judged, results.findings)),
        proposal=Proposal(changes=changes, errors=errors),
        warnings=(*(f"With the proposed changes: {line}" for line in (*brought, *further)), *results.warnings),
    )


def _worst(elements: Sequence[ElementResult]) -> ElementResult:
    """With the highest utilisation among them."""
    worst = min(elements, key=lambda each: WORST_FIRST.index(each.status))
    figures = [each.utilisation for each in elements if each.utilisation is not None]
    return replace(worst, utilisation=max(figures, default=None))


def _changes(
    results: Results, drawn: Building, after: Mapping[Address, ElementResult], changed: Building
) -> Iterator[Change]:
    before = {(each.model, each.step_id): each for each in results.elements}
    members = {(results.models[p.element.file], p.element.step_id): m for m in drawn.members for p in m.pieces}
    groups: dict[tuple[str, str, str, str], list[Address]] = defaultdict(list)
    for element in changed.source.elements:
        address = results.models[element.file], element.step_id
        said = [
            f"{key.words} {key.shown(override.stated[key])}"
            for key, override in element.settings.overrides.items()
            if override.stated.get(keys.PROPOSED) and key in override.stated and key is not keys.PROPOSED
        ]
        if (new := after.get(address)) and element.step_id < 0:
            groups[new.storey, new.role, "", f"new {new.section}, {new.material}"].append(address)
        elif new and said and address in members:
            groups[
                new.storey, before[address].role, _described(before[address], members[address]), ", ".join(said)
            ].append(address)
    for (storey, role, old, proposed), addresses in groups.items():
        olds, worst = (
            [before[each] for each in addresses if each in before],
            _worst([after[each] for each in addresses]),
        )
        yield Change(
            elements=tuple(each.guid for each in olds),
            name=worst.name,
            storey=storey,
            role=role,
            drawn=old,
            proposed=proposed,
            utilisation=_worst(olds).utilisation if olds else None,
            utilisation_if_changed=worst.utilisation,
            status_if_changed=worst.status,
        )


def _described(element: ElementResult, member: Member) -> str:
    sizes = footing_sizes(member.shape) if member.role is Role.FOOTING else ()
    return f"{' x '.join(f'{size / MM:.0f}' for size in sizes if size) or element.section}, {element.material}"
