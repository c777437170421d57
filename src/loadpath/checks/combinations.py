"""The EN 1990 combinations of the load cases that act on one member, as matrices of factors."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import compress, product
from typing import Any, cast, get_args

import numpy as np

from loadpath.arrays import Floats, Indices
from loadpath.eurocode.en1990 import ACCIDENTAL, CHARACTERISTIC, Expression, arrangements
from loadpath.model.actions import CASES, FLOOR_CASES, SNOW_CASES, WIND_CASES, Case
from loadpath.project.values import Category, ConsequenceClass
from loadpath.records import record
from loadpath.rules.annex import Annex
from loadpath.rules.choices.actions import Duration, Letter, Psi
from loadpath.rules.varying import Varying

DURATIONS: tuple[Duration, ...] = get_args(Duration)
POINT_CASES = (Case.Q_POINT, Case.H_POINT)
ROOF_CASES = (Case.H, Case.H_POINT, *SNOW_CASES)
REDUCIBLE = list(FLOOR_CASES[:4])
NEGLIGIBLE = 1e-6
"""A force or moment below this is rounding error."""

Cases = tuple[Case, ...]
_ALL, _OTHER_SNOW = tuple(Case), slice(SNOW_CASES[1], SNOW_CASES[-1] + 1)
_NAMES = {case: case.name.replace("POINT", "point").replace("UP", "lifting") for case in Case}
_AS_ONE = _NAMES | dict.fromkeys(FLOOR_CASES, "Q")


@record()
class Combinations:
    labels: tuple[str, ...]
    factors: Floats
    """One row a combination, one column a `Case`."""
    durations: Indices
    """The shortest action of each, as a place in `DURATIONS`."""
    quasi_permanent: Floats
    """The factors of (6.16b) on the cases that act in each."""


@record()
class Actions:
    """The cases on a member, combined."""

    cases: Cases
    """G is always the first."""
    ultimate: Combinations
    characteristic: Combinations
    annex_keys: tuple[str, ...]
    """The annex values that went into the factors."""

    @property
    def timber_keys(self) -> tuple[str, ...]:
        """With the load durations, which only timber turns on."""
        return tuple(dict.fromkeys((*self.annex_keys, *map(_duration_key, self.cases[1:]))))

    @property
    def fire_keys(self) -> tuple[str, ...]:
        variable = (case for case in self.cases[1:] if case not in POINT_CASES)
        leading = {f"fire.{_leading_in_fire(case)}" for case in variable}
        return ("fire.gamma_M_fi", *sorted(leading))

    @property
    def roof_only(self) -> bool:
        variable = self.cases[1:]
        return bool(variable) and all(case in (*ROOF_CASES, *WIND_CASES) for case in variable)


@record()
class Equilibrium:
    """Effects come with one row a `Case`, and go with one row a combination."""

    labels: tuple[str, ...]
    factors: Floats
    gamma_G_stb: float

    def upsetting(self, effects: Floats) -> Floats:
        return np.asarray(self.factors @ effects.clip(min=0))

    def steadying(self, effects: Floats) -> Floats:
        """Only the permanent load steadies."""
        return np.asarray(self.gamma_G_stb * effects[Case.G].clip(min=0))


def cases_on(effects: Floats) -> Cases:
    """G, and the cases whose row of effects is not all 0. An unbalanced snow case that equals S is left out."""
    acts = np.abs(effects).max(axis=1) > NEGLIGIBLE
    if acts[Case.S]:
        acts[_OTHER_SNOW] &= np.abs(effects[_OTHER_SNOW] - effects[Case.S]).max(axis=1) > NEGLIGIBLE
    acts[Case.G] = True
    return tuple(compress(_ALL, acts.tolist()))


@record(eq=True)
class Variation:
    """Other loads than those that were taken down, for asking what another answer would change."""

    scales: tuple[float, ...] = (1.0,) * CASES
    """On each case."""
    letter: Letter | None = None
    """The category that all floors are taken to be in."""


AS_TAKEN_DOWN = Variation()


class Combiner:
    """Builds the combinations for each set of cases once."""

    def __init__(
        self,
        annex: Annex,
        consequence_class: ConsequenceClass,
        s_k: float,
        category: Category,
        *,
        roofs_are_loaded: bool = True,
        variation: Variation = AS_TAKEN_DOWN,
        unscaled: dict[Hashable, Combinations] | None = None,
    ) -> None:
        """`unscaled` may be shared between those that differ only in their variation."""
        self._unscaled = {} if unscaled is None else unscaled
        self._scales, self._letter = np.array(variation.scales), variation.letter
        self._roofs_are_loaded = roofs_are_loaded
        self._annex = annex
        self._s_k = s_k
        self._consequence_class, self._category = consequence_class, category
        K_FI, on = annex.combinations.K_FI[consequence_class], annex.equilibrium
        self._expressions = tuple(_ultimate_expressions(annex, K_FI))
        factor = K_FI if on.K_FI_applies else 1.0
        self._steadying = Expression(on.gamma_G_stb, factor * on.gamma_Q)
        self._upsetting = Expression(factor * on.gamma_G_dst, factor * on.gamma_Q)
        self._built: dict[Cases, Actions] = {}
        self._reduced: dict[tuple[Cases, float], Actions] = {}
        self._in_fire: dict[Cases, Combinations] = {}
        self._holding_down: dict[Cases, Combinations] = {}

    def actions(self, cases: Cases) -> Actions:
        if cases not in self._built:
            distributed = tuple(case for case in cases if case not in POINT_CASES)
            self._built[cases] = Actions(
                cases,
                self._combine(cases, self._expressions),
                self._combine(distributed, (CHARACTERISTIC,)),
                self._annex_keys(cases),
            )
        return self._built[cases]

    def reduced(self, actions: Actions, alpha: float) -> Actions:
        """With the floor loads of categories A to D times alpha where they lead, EN 1991-1-1 3.3.2(2)."""
        if (actions.cases, alpha) not in self._reduced:
            ultimate, characteristic = (_reduced(each, alpha) for each in (actions.ultimate, actions.characteristic))
            self._reduced[actions.cases, alpha] = replace(actions, ultimate=ultimate, characteristic=characteristic)
        return self._reduced[actions.cases, alpha]

    def holding_down(self, cases: Cases) -> Combinations:
        """For anchors: EQU of Table A1.2(A), and the STR combinations too, since weight itself can lift a support."""
        if cases not in self._holding_down:
            self._holding_down[cases] = self._combine(cases, (self._steadying, self._upsetting, *self._expressions))
        return self._holding_down[cases]

    def upsetting_part(self, holding: Combinations) -> Floats:
        """A column: what the weight that upsets takes besides, in the rows of EQU in which the rest of it steadies."""
        is_equ = abs(holding.factors[:, [Case.G]] - self._steadying.gamma_G * self._scales[Case.G]) < 1e-8
        return np.asarray(is_equ * self._scales[Case.G] * (self._upsetting.gamma_G - self._steadying.gamma_G))

    def equilibrium(self, actions: Actions) -> Equilibrium:
        gamma_G_stb, gamma_G_dst, gamma_Q = self._steadying.gamma_G, self._upsetting.gamma_G, self._upsetting.gamma_Q
        factors = actions.characteristic.factors * gamma_Q
        factors[:, Case.G] *= gamma_G_dst / gamma_Q
        weight = f"EQU: {gamma_G_stb:g} or {gamma_G_dst:.4g} G"
        variable = (label.removeprefix("G").removeprefix(" + ") for label in actions.characteristic.labels)
        labels = tuple(f"{weight} + {gamma_Q:.4g} ({each})" if each else weight for each in variable)
        return Equilibrium(labels, factors, gamma_G_stb * self._scales.item(Case.G))

    def in_fire(self, cases: Cases) -> Combinations:
        """(6.11b) with no indirect action. The concentrated loads are for local checks, and are left out."""
        if cases not in self._in_fire:
            distributed = tuple(case for case in cases if case not in POINT_CASES)
            psi, fire = {case: self._psi(case, cases) for case in distributed[1:]}, self._annex.fire
            leading = {case: getattr(value, getattr(fire, _leading_in_fire(case))) for case, value in psi.items()}
            rows = _rows(ACCIDENTAL, self._alternatives(distributed), leading, lambda case, _: psi[case].psi_2)
            self._in_fire[cases] = self._scaled(self._tabulate(distributed, rows, psi))
        return self._in_fire[cases]

    def _combine(self, cases: Cases, expressions: tuple[Expression, ...]) -> Combinations:
        if (key := (self._letter, cases, expressions)) not in self._unscaled:
            self._unscaled[key] = self._by(cases, expressions)
        return self._scaled(self._unscaled[key])

    def _scaled(self, table: Combinations) -> Combinations:
        return replace(
            table, factors=table.factors * self._scales, quasi_permanent=table.quasi_permanent * self._scales
        )

    def _by(self, cases: Cases, expressions: Sequence[Expression]) -> Combinations:
        psi = {case: self._psi(case, cases) for case in cases[1:]}
        alternatives = self._alternatives(cases)
        leading = dict.fromkeys(psi, 1.0)

        def others(case: Case, leaders: Cases) -> float:
            psi_0 = psi[case].psi_0
            return max(psi_0.at(leading=_action_of(each)) for each in leaders) if psi_0.by and leaders else psi_0.usual

        rows = (row for expression in expressions for row in _rows(expression, alternatives, leading, others))
        return self._tabulate(cases, rows, psi)

    def _tabulate(self, cases: Cases, found: Iterable[dict[Case, float]], psi: dict[Case, Psi]) -> Combinations:
        rows, floors = dict[str, dict[Any, float]](), [case for case in cases if case in FLOOR_CASES]
        for row in found:
            rows.setdefault(_label(row, floors), row)
        factors = np.zeros((len(rows), CASES))
        factors[:, cases] = [[row.get(case, 0.0) for case in cases] for row in rows.values()]
        psi_2 = np.ones(CASES)
        psi_2[list(psi)] = [value.psi_2 for value in psi.values()]
        lasts = {case: self._duration(case) for case in cases}
        durations = np.array([max(map(lasts.__getitem__, row)) for row in rows.values()], dtype=np.intp)
        return Combinations(tuple(rows), factors, durations, (factors > 0) * psi_2)

    def _alternatives(self, cases: Cases) -> dict[str, list[Cases]]:
        """The independent actions, each with the forms that it can take, one at a time."""
        floors = [case for case in cases if case in FLOOR_CASES]
        # Stored goods alone, with their lower k_mod, can be worse than all the floor loads together.
        shortest = sorted({self._duration(case) for case in floors}, reverse=True)
        imposed = [tuple(case for case in floors if self._duration(case) <= limit) for limit in shortest]
        if Case.Q_POINT in cases:
            imposed.append((Case.Q_POINT,))
        if Case.Q_UP in cases:
            imposed.append((Case.Q_UP,))
        # Nobody works on a roof under its full snow, EN 1991-1-1 3.3.2.
        roof: list[Cases] = [(case,) for case in cases if case in ROOF_CASES]
        sway = (Case.W_SWAY,) if Case.W_SWAY in cases else ()
        wind: list[Cases] = [(case, *sway) for case in (Case.W_IN, Case.W_OUT) if case in cases]
        if sway and len(wind) < 2:
            wind.append(sway)
        return {name: forms for name, forms in (("floor", imposed), ("roof", roof), ("wind", wind)) if forms}

    def _psi(self, case: Case, cases: Cases) -> Psi:
        if case in SNOW_CASES:
            psi = self._annex.snow.psi_at(self._s_k)
            return psi.model_copy(update={"psi_0": Varying(0.0)}) if self._is_terrace(cases) else psi
        if case in WIND_CASES:
            return self._annex.wind.psi
        if self._letter and case not in ROOF_CASES:
            return self._annex.psi[self._letter]
        if case not in (Case.Q_POINT, Case.Q_UP):
            return self._annex.psi[letter_of(case)]
        fallback = cast(Letter, self._category[0])
        letters = [letter_of(floor) for floor in cases if floor in FLOOR_CASES] or [fallback]
        return max((self._annex.psi[letter] for letter in letters), key=lambda psi: psi.psi_0.usual)

    def _is_terrace(self, cases: Cases) -> bool:
        """Snow that comes with no roof load lies where people walk."""
        letters = {letter_of(case) for case in cases if case in FLOOR_CASES}
        has_roof = Case.H in cases or Case.H_POINT in cases or not self._roofs_are_loaded
        return bool(letters) and not has_roof and letters <= set(self._annex.snow.alone_on_terraces)

    def _duration(self, case: Case) -> int:
        if case == Case.G:
            return 0
        if case in WIND_CASES:
            return DURATIONS.index(self._annex.wind.duration)
        if case in SNOW_CASES:
            return DURATIONS.index(self._annex.snow.duration_at(self._s_k))
        if self._letter and case in FLOOR_CASES:
            return DURATIONS.index(self._annex.timber.duration[self._letter])
        return DURATIONS.index(self._annex.timber.duration["concentrated" if case in POINT_CASES else letter_of(case)])

    def _annex_keys(self, cases: Cases) -> tuple[str, ...]:
        keys = ["combinations.expressions", f"combinations.K_FI.{self._consequence_class}"]
        for case in cases[1:]:
            if case in SNOW_CASES:
                keys.append("snow.psi")
            elif case in WIND_CASES:
                keys.append("wind.psi")
            elif case not in POINT_CASES:
                keys.append(f"psi.{letter_of(case)}")
        return tuple(dict.fromkeys(keys))


def _reduced(whole: Combinations, alpha: float) -> Combinations:
    factors = whole.factors.copy()
    floors = factors[:, REDUCIBLE]
    leads = (floors > 0) & (floors >= floors.max() - NEGLIGIBLE)
    factors[:, REDUCIBLE] = np.where(leads, alpha * floors, floors)
    labels = (
        f"{label}, Q times {alpha:g}" if row.any() else label for label, row in zip(whole.labels, leads, strict=True)
    )
    return replace(whole, labels=tuple(labels), factors=factors)


def _leading_in_fire(case: Case) -> str:
    return "leading_snow" if case in SNOW_CASES else "leading_wind" if case in WIND_CASES else "leading_imposed"


def _action_of(case: Case) -> str:
    return "snow" if case in SNOW_CASES else "wind" if case in WIND_CASES else letter_of(case)


def _duration_key(case: Case) -> str:
    if case in SNOW_CASES:
        return "snow.duration"
    if case in WIND_CASES:
        return "wind.duration"
    return f"timber.duration.{'concentrated' if case in POINT_CASES else letter_of(case)}"


def _ultimate_expressions(annex: Annex, K_FI: float) -> Iterator[Expression]:
    """Each of the annex's expressions, with the weight first against the member and then in its favour."""
    for favourable in (False, True):
        for stated in annex.combinations.expressions:
            factor = K_FI if stated.K_FI_applies else 1.0
            yield Expression(
                gamma_G=stated.gamma_G_inf if favourable else factor * stated.gamma_G_sup,
                gamma_Q=0.0 if stated.variable_loads == "absent" else factor * stated.gamma_Q,
                has_leading=stated.variable_loads == "leading",
            )


def _rows(
    expression: Expression,
    alternatives: dict[str, list[Cases]],
    on_leading: dict[Case, float],
    on_others: Callable[[Case, Cases], float],
) -> Iterator[dict[Case, float]]:
    for leading, accompanying in arrangements(list(alternatives), expression):
        acting = accompanying if leading is None else (leading, *accompanying)
        for forms in product(*(alternatives[action] for action in acting)):
            row, leaders = {Case.G: expression.gamma_G}, () if leading is None else forms[0]
            for action, form in zip(acting, forms, strict=True):
                for case in form:
                    row[case] = expression.gamma_Q * (
                        on_leading[case] if action == leading else on_others(case, leaders)
                    )
            # Nobody works on a roof in a gale either, EN 1991-1-1 3.3.2.
            if "wind" not in acting or not (Case.H in row or Case.H_POINT in row):
                yield {case: factor for case, factor in row.items() if factor > 0}


def letter_of(case: Case) -> Letter:
    """What lifts is a floor load of any category, and lasts as long as that of a dwelling."""
    return cast(Letter, case.name[-1] if case in FLOOR_CASES else "A" if case is Case.Q_UP else "H")


def _label(row: dict[Case, float], floors: Sequence[Case]) -> str:
    """Such as "1.35 G + 1.5 Q + 0.75 S". Floor categories are named only where their factors differ."""
    names = _AS_ONE if len(set(map(row.get, floors))) == 1 else _NAMES
    terms = {names[case]: factor for case, factor in row.items()}
    return " + ".join([name if factor == 1 else f"{factor:.4g} {name}" for name, factor in terms.items()])


def has_wind(label: str) -> bool:
    """Whether the combination of this label has any."""
    return any(_NAMES[case] in label for case in WIND_CASES)
