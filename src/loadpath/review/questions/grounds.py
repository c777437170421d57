"""How sure each error is, in its finding."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from math import inf
from typing import Any

from loadpath.model.conditions import Question
from loadpath.parallel import mapped
from loadpath.results import Certainty, ElementResult, Finding, PassingAnswer, Status
from loadpath.review.questions.doubts import Doubts, Verdict
from loadpath.review.wording import label

CERTAIN = "It fails on the kindest plausible answer to every open question."
LOOK_UNDER = "Look under and beside {it} for a wall, post or beam that was not exported, or that stops short of it."
LOOK_FOR_BRACING = "Look in this storey for bracing, shear walls or rigid joints that were not exported."
OWN_WEIGHT = "It cannot carry its own weight, so a support is probably missing or its section misread."
BEYOND_BELIEF = "Nobody would build it so far short, so a part is probably missing or misread."
LOOK_ALONG = "Look along {it} for a support that was not exported, and at what it is taken to carry."


def with_grounds(
    findings: Sequence[Finding],
    elements: Sequence[ElementResult],
    verdict_of: Callable[[ElementResult], Verdict],
    doubts: Doubts,
    id_of: Mapping[Question, str],
) -> tuple[Finding, ...]:
    """The surest first. Where GlobalIds repeat, a finding means the element that fails most."""
    by_excess = sorted(elements, key=lambda each: (each.status is Status.FAIL, each.utilisation or inf))
    by_guid = {each.guid: each for each in by_excess}
    order = {certainty.value: place for place, certainty in enumerate(Certainty)}
    grounded = mapped(lambda each: _grounded(each, by_guid, verdict_of, doubts, id_of), findings)
    return tuple(sorted(grounded, key=lambda each: order.get(each.certainty, len(order))))


def _grounded(
    finding: Finding,
    elements: Mapping[str, ElementResult],
    verdict_of: Callable[[ElementResult], Verdict],
    doubts: Doubts,
    id_of: Mapping[Question, str],
) -> Finding:
    """That of its worst element, unless that is only assumed and another fails for certain."""
    if finding.severity != "error":
        return finding
    own = [elements[guid] for guid in finding.elements if guid not in finding.consequences]
    worst, it = own[0], label(own[0].name, own[0].guid)
    if finding.kind != "fail":
        advice = LOOK_UNDER if finding.kind == "unsupported" else LOOK_FOR_BRACING
        return replace(finding, certainty=Certainty.MODEL.value, grounds=advice.format(it=it))
    sureness = doubts.sureness(verdict_of(worst))
    if sureness.certainty is Certainty.MODEL:
        why = OWN_WEIGHT if sureness.cannot_carry_itself else BEYOND_BELIEF
        return replace(finding, certainty=Certainty.MODEL.value, grounds=f"{why} {LOOK_ALONG.format(it=it)}")
    if any(each.certainty == Certainty.CERTAIN for each in own) or sureness.certainty is Certainty.CERTAIN:
        return replace(finding, certainty=Certainty.CERTAIN.value, grounds=CERTAIN)
    passing = doubts.passing(verdict_of(worst))
    answers = tuple(
        PassingAnswer(question=id_of.get(question, key.label), key=key.label, value=value)
        for (question, key), value in passing.items()
    )
    if answers[0].value is None:
        grounds = f"It may hold with another answer for {' or '.join(dict.fromkeys(each.key for each in answers))}."
    else:
        terms = (
            f"{key.label} = {_shown(value)} in place of {_shown(q.answers[key])}" for (q, key), value in passing.items()
        )
        grounds = f"{'The worst' if len(own) > 1 else 'It'} holds with {'; '.join(terms)}."
    return replace(finding, certainty=Certainty.ASSUMED.value, grounds=grounds, passes_with=answers)


def _shown(value: Any) -> str:
    return f"{value:g}" if isinstance(value, float) else "none" if value is None else str(value).replace("True", "true")
