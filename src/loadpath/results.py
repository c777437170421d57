"""The results of a run. These classes are public, and `results.json` has the same fields."""

from dataclasses import dataclass, field
from enum import StrEnum

FORMAT = 1


class Certainty(StrEnum):
    CERTAIN = "certain"
    ASSUMED = "assumed"
    MODEL = "model"


class Status(StrEnum):
    PASS = "pass"
    CONDITIONAL = "conditional"
    FAIL = "fail"
    UNSUPPORTED = "unsupported"
    NOT_CHECKED = "not_checked"
    NON_STRUCTURAL = "non_structural"


@dataclass(frozen=True, slots=True, kw_only=True)
class Value:
    """A number that went into a check, in the unit that it names."""

    symbol: str
    value: float
    unit: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Check:
    """One clause on one element, under the combination that is worst for it."""

    id: str
    clause: str
    combination: str = ""
    utilisation: float | None = None
    """None when the check could not be run, or has an `effect` and fails beyond all measure; `reason` says why."""
    formula: str = ""
    effect: Value | None = None
    resistance: Value | None = None
    values: tuple[Value, ...] = ()
    reason: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Support:
    """What takes load from an element. The ground has no `guid`."""

    guid: str | None
    name: str
    load_kN: dict[str, float]


@dataclass(frozen=True, slots=True, kw_only=True)
class AssumedValue:
    """What was taken for a key that the project file could state."""

    key: str
    """Such as "grade" in an override, or "site.snow_kN_m2"."""
    value: bool | int | float | str | tuple[str, ...] | None
    """None if no one value was taken."""
    is_condition: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class RequirementResult:
    """Something that must still be designed for the verdict to hold."""

    kind: str
    """Such as "reinforcement", "joint" or "anchor". A "hand_check" is a force that could not be found well enough."""
    text: str
    value: float | None = None
    unit: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class ElementResult:
    guid: str
    name: str
    ifc_class: str
    model: str
    """The name of the file that the element came from."""
    step_id: int
    """Its number in that file, which is unique even where GlobalIds repeat."""
    storey: str
    role: str
    material: str
    section: str
    status: Status
    reason: str
    """Why it has this status, in a sentence."""
    utilisation: float | None
    """The highest. None too from 1000 up, where a figure means nothing."""
    governing_check: str | None
    tributary_area_m2: float
    """In plan, of the floors and roofs whose load reaches it."""
    load_kN: dict[str, float]
    """By action: the characteristic vertical load that it passes on, with its own weight."""
    supports: tuple[Support, ...]
    checks: tuple[Check, ...]
    assumptions: tuple[str, ...]
    """The first is the reason for its role."""
    conditions: tuple[str, ...]
    """The assumptions that the verdict depends on. They are in `assumptions` too."""
    suggestion: str = ""
    """For an element that fails: the smallest change with which all its checks hold."""
    assumed: tuple[AssumedValue, ...] = ()
    """The assumptions and conditions that a key of the project file answers."""
    requirements: tuple[RequirementResult, ...] = ()
    """The conditions that are something to design. Their texts are in `conditions` too."""
    part_of: str | None = None
    """The GlobalId that stands for the member that it is joined or fixed to."""
    questions: tuple[str, ...] = ()
    """The ids of the questions that its verdict waits for."""
    certainty: str = ""
    """If it fails or is unsupported: "certain", "assumed" or "model"."""
    caused_by: str | None = None
    """The GlobalId of a support that fails, if this element holds once that one is mended."""
    box: tuple[float, ...] = ()
    """The least x, y and z of its body and then the greatest, in the model's coordinates and in metres."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Balance:
    applied_kN: float
    grounded_kN: float
    stranded_kN: float
    """What ends in unsupported elements."""


@dataclass(frozen=True, slots=True, kw_only=True)
class MomentBalance:
    """Each pair is about the model's x and y axes."""

    about: tuple[float, float, float]
    """The point, in the model's coordinates and in metres."""
    applied_kNm: tuple[float, float]
    grounded_kNm: tuple[float, float]
    stranded_kNm: tuple[float, float]
    through_bracing_kNm: tuple[float, float]
    """The part of what is grounded that members hand to the floors, as horizontal forces."""


@dataclass(frozen=True, slots=True, kw_only=True)
class OpenQuestion:
    """A fact that the user knows and the model lacks."""

    id: str
    text: str
    key: str
    """Of the project file."""
    assumed: bool | int | float | str | None
    """None if no one value was taken. `confirmed` in an override then accepts what was."""
    decides: int
    """How many verdicts turn on it."""
    taken: tuple[str, ...] = ()
    """What was assumed, in the sentences of the first few elements."""
    further: tuple[AssumedValue, ...] = ()
    """Other keys that the answer must state."""
    elements: tuple[str, ...] = ()
    """The GlobalIds of those on which it was assumed. Empty if the answer is for the whole building."""


@dataclass(frozen=True, slots=True, kw_only=True)
class PassingAnswer:
    question: str
    """Its id."""
    key: str
    value: bool | int | float | str | None
    """None if no value could be tried."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    """One cause, with all the elements that it affects. Each becomes a BCF topic."""

    id: str
    """A UUID that stays the same from run to run."""
    kind: str
    severity: str
    """Either "error" or "warning"."""
    title: str
    description: str
    storey: str
    elements: tuple[str, ...]
    """GlobalIds, the worst first."""
    utilisation: float | None = None
    """The highest of its elements. None if it is no failure, or one with no resistance at all."""
    suggestion: str = ""
    accepted: str = ""
    """The reason for which the project file accepts it, or empty."""
    change: str = ""
    """Against the previous results: "new", "worse" or "same"; of one that is gone, "fixed", "continued", "unproven",
    "left_out" or "removed". Empty if none were given."""
    certainty: str = ""
    """Of an error: "certain", "assumed" or "model"."""
    grounds: str = ""
    """Why it is that sure, or what to look for."""
    passes_with: tuple[PassingAnswer, ...] = ()
    """If it is `assumed`: the answers with which its worst element holds."""
    consequences: tuple[str, ...] = ()
    """Those of its elements that fail only because another of them does."""
    aliases: tuple[str, ...] = ()
    """If `id` is carried over from an earlier run: the one that it has by itself, and any that it has had."""
    continued_by: tuple[str, ...] = ()
    """The ids of the findings in which its elements still are."""
    is_misreading: bool = False
    """True if it is accepted as a mistake of loadpath's."""
    passes_if_changed: bool | None = None
    """None if no proposal bears on it."""
    if_changed: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    """One proposal, on equal elements of one storey."""

    elements: tuple[str, ...]
    """GlobalIds. Empty for a new member."""
    name: str
    storey: str
    role: str
    drawn: str
    proposed: str
    utilisation: float | None
    utilisation_if_changed: float | None
    status_if_changed: Status
    """The worst among them."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Proposal:
    """The building with every proposed change made."""

    changes: tuple[Change, ...]
    errors: tuple[Finding, ...]
    """Those that it would still have, or would get."""


@dataclass(frozen=True, slots=True, kw_only=True)
class TieChoice:
    bars: str
    resistance_kN: float
    anchorage_mm: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Tie:
    """One row of the tie schedule."""

    kind: str
    storey: str
    place: str
    clause: str
    force_kN: float
    area_mm2: float
    bars: str
    anchorage_mm: float
    utilisation: float | None
    elements: tuple[str, ...]
    """GlobalIds of what it ties."""
    values: tuple[Value, ...] = ()
    mark: str = ""
    lines: tuple[tuple[float, float, float, float, float], ...] = ()
    """Where it lies: x and y of two ends, which are equal at a column, and the level."""
    choices: tuple[TieChoice, ...] = ()
    """The fewest bars of each diameter that will do."""


@dataclass(frozen=True, slots=True, kw_only=True)
class ComparedCheck:
    guid: str
    name: str
    eurocode_check: str
    eurocode_utilisation: float | None
    check: Check
    """By the other code, under its own loads."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Comparison:
    code: str
    assumptions: tuple[str, ...]
    rows: tuple[ComparedCheck, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class FoundationLoad:
    """What one support puts on the ground, with its own weight. Design values are the worst of all combinations."""

    mark: str
    guid: str
    name: str
    kind: str
    """One of "pad", "strip", "raft", "pile", "ground_slab", and "wall", "column" or "other" with no footing."""
    at: tuple[float, float, float]
    """The middle of its underside, in the model's coordinates and in metres."""
    ends: tuple[tuple[float, float], ...] = ()
    """Of a wall or a strip."""
    length_m: float = 0.0
    load_kN: dict[str, float]
    """Characteristic, by action."""
    load_kN_m: dict[str, float] = field(default_factory=dict)
    """The mean over its length."""
    wind_down_kN: float = 0.0
    wind_up_kN: float = 0.0
    wind_horizontal_kN: float = 0.0
    """These three are characteristic."""
    greatest_kN: float = 0.0
    greatest_combination: str = ""
    least_kN: float = 0.0
    least_combination: str = ""
    uplift_kN: float = 0.0
    horizontal_kN: float = 0.0
    moment_kNm: float = 0.0


@dataclass(frozen=True, slots=True, kw_only=True)
class UsedSetting:
    key: str
    value: bool | int | float | str | tuple[str, ...] | None
    """None where it differs from element to element."""
    source: str
    """One of "project file", "model", "annex" and "assumption"."""
    applies_to: str = ""
    """An override's selector, or a count of elements. Empty for the whole building."""


@dataclass(frozen=True, slots=True, kw_only=True)
class ModelFile:
    name: str
    sha256: str


@dataclass(frozen=True, slots=True, kw_only=True)
class DesignBasis:
    title_block: dict[str, str] = field(default_factory=dict)
    models: tuple[ModelFile, ...] = ()
    settings: tuple[UsedSetting, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Removal:
    """What follows if one column or length of wall is lost."""

    guid: str
    name: str
    storey: str
    place: str
    """Which length of a wall; empty for a column."""
    lost_area_m2: float
    limit_m2: float
    is_key_element: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class Robustness:
    consequence_class: str
    """Of EN 1991-1-7 Annex A, or the annex's own."""
    reason: str
    removals: tuple[Removal, ...] = ()
    """Empty if they were neither required nor asked for."""


@dataclass(frozen=True, slots=True, kw_only=True)
class LeftOut:
    """Products of one class that have a body and no result, for one reason."""

    ifc_class: str
    reason: str
    elements: tuple[str, ...]
    """GlobalIds."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Results:
    format: int = FORMAT
    version: str
    models: tuple[str, ...]
    annex: str
    consequence_class: str
    balance: dict[str, Balance]
    """By action."""
    findings: tuple[Finding, ...]
    questions: tuple[OpenQuestion, ...] = ()
    """The one that most verdicts turn on comes first."""
    fixed: tuple[Finding, ...] = ()
    """The findings of the previous results that are mended."""
    closed: tuple[Finding, ...] = ()
    """Those that are gone in another way, and all that ended in earlier runs."""
    renewed: dict[str, str] = field(default_factory=dict)
    """For each GlobalId in the project file that an export has renewed, the one that its element has now."""
    proposal: Proposal | None = None
    comparison: Comparison | None = None
    assumptions: tuple[str, ...]
    """What was assumed for the building as a whole."""
    not_covered: tuple[str, ...]
    """What this release does not check on any element."""
    warnings: tuple[str, ...]
    horizontal_balance: dict[str, Balance] = field(default_factory=dict)
    """By action and axis, of which 1 is the longer. Empty when wind is left out."""
    moment_balance: dict[str, MomentBalance] = field(default_factory=dict)
    ties: tuple[Tie, ...] = ()
    robustness: Robustness | None = None
    left_out: tuple[LeftOut, ...] = ()
    basis: DesignBasis = field(default_factory=DesignBasis)
    foundation_loads: tuple[FoundationLoad, ...] = ()
    """They add up to the grounded load."""
    elements: tuple[ElementResult, ...]

    @property
    def flagged(self) -> tuple[ElementResult, ...]:
        """The elements that fail or are unsupported."""
        return tuple(e for e in self.elements if e.status in (Status.FAIL, Status.UNSUPPORTED))

    @property
    def has_open_errors(self) -> bool:
        """True just when the command exits with 1: there is an error that is not accepted."""
        return any(finding.severity == "error" and not finding.accepted for finding in self.findings)
