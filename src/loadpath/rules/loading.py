"""Finding, reading and joining the data files."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property, reduce
from pathlib import Path

from loadpath.errors import InputError
from loadpath.memo import shipped
from loadpath.project.file import is_annex_path
from loadpath.records import record
from loadpath.rules.annex import Annex
from loadpath.rules.earlier_forms import up_to_date
from loadpath.rules.grades import ConcreteGrade, Grade, GradeTables, SteelGrade, TimberGrade
from loadpath.rules.own_vocabulary import extended
from loadpath.rules.profiles import Catalogue
from loadpath.rules.provenance import Origin, Sourced, keys_under, read_sourced
from loadpath.rules.vocabulary import Vocabulary
from loadpath.toml_input import Table, validated

PACKAGED = Path(__file__).parent / "data"
DATA = PACKAGED if PACKAGED.is_dir() else Path(__file__).parents[3] / "rules"


@record(kw_only=True, slots=False)
class Rules:
    annex: Annex
    timber_grades: Mapping[str, TimberGrade]
    concrete_grades: Mapping[str, ConcreteGrade]
    steel_grades: Mapping[str, SteelGrade]
    catalogue: Catalogue
    vocabulary: Vocabulary
    origins: Mapping[str, Origin]
    """By dotted key, as in the files: "imposed.A.q_k_kN_m2", "timber_grades.C24.f_m_k_MPa"."""
    warnings: tuple[str, ...] = ()

    @property
    def grades(self) -> dict[str, Grade]:
        return {**self.timber_grades, **self.concrete_grades, **self.steel_grades}

    def grade_named(self, name: str) -> Grade | None:
        """By its name or an alias, whatever the letter case and punctuation."""
        wanted = _bare(name)
        return next((g for g in self.grades.values() if wanted in map(_bare, (g.name, *g.aliases))), None)

    def unconfirmed(self, *keys: str) -> tuple[str, ...]:
        """Those values among these keys or tables ("imposed.B", "timber.glulam") that no public source confirms."""
        return tuple(key for key in self._values(keys) if not self.origins[key].confirmed)

    def fallbacks(self, *keys: str) -> tuple[str, ...]:
        """Those of them that the annex file does not know, and that have the recommended value."""
        return tuple(key for key in self._values(keys) if self.origins[key].is_fallback)

    def sources(self, *keys: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.origins[key].source for key in self._values(keys)))

    def _values(self, keys: tuple[str, ...]) -> list[str]:
        values = []
        for key in keys:
            values += self._under[key]
        return values

    @cached_property
    def _under(self) -> dict[str, list[str]]:
        found = defaultdict(list)
        for key in self.origins:
            for end in (*(place for place, letter in enumerate(key) if letter == "."), len(key)):
                found[key[:end]].append(key)
        return dict(found)


def load_rules(annex: str, vocabulary: str | None = None) -> Rules:
    """The rules under a shipped annex, named in any letter case, or under the user's own annex file."""
    path = _annex_file(annex)
    choices, warnings = up_to_date(_over_recommended(path), path)
    grades, words = _folder("materials"), _folder("vocabulary")
    tables = validated(GradeTables, {title: _named(rows) for title, rows in grades.values.items()}, DATA / "materials")
    materials = _named(words.values["materials"])
    rules = Rules(
        annex=validated(Annex, choices.values | {"name": path.stem}, path),
        timber_grades=tables.timber_grades,
        concrete_grades=tables.concrete_grades,
        steel_grades=tables.steel_grades,
        catalogue=_catalogue(),
        vocabulary=validated(Vocabulary, words.values | {"materials": materials}, DATA / "vocabulary"),
        origins=choices.origins | grades.origins | words.origins,
        warnings=warnings,
    )
    if vocabulary is None:
        return rules
    own = read_sourced(Path(vocabulary))
    return replace(rules, vocabulary=extended(rules.vocabulary, own.values, rules.grades, Path(vocabulary)))


class _Gaps(Table):
    as_recommended: tuple[str, ...]


class _Stated(Table):
    gaps: _Gaps


def _over_recommended(path: Path) -> Sourced:
    """A file with the table `gaps` is known to be incomplete, but for the keys that it lists there."""
    recommended, own = read_sourced(DATA / "EN.toml"), read_sourced(path)
    if "gaps" in own.values:
        same = set[str]()
        own.origins.pop("gaps.as_recommended", None)
        for key in validated(_Stated, {"gaps": own.values.pop("gaps")}, path).gaps.as_recommended:
            if not (found := keys_under(key, recommended.origins)):
                raise InputError(f"{path}: gaps.as_recommended: {key!r} is not a key of an annex")
            same.update(found)
        origins = recommended.origins
        origins |= {key: Origin(origins[key].source, False, is_fallback=True) for key in origins.keys() - same}
    return recommended.overlaid(own)


def _bare(name: str) -> str:
    return "".join(filter(str.isalnum, name)).casefold()


def _annex_file(annex: str) -> Path:
    if is_annex_path(annex):
        return Path(annex)
    annexes = {path.stem.upper(): path for path in sorted(DATA.glob("*.toml"))}
    if annex.strip().upper() not in annexes:
        raise InputError(f"annex: must be one of {', '.join(annexes)} or the path of a .toml file, not {annex!r}")
    return annexes[annex.strip().upper()]


@shipped
def _folder(folder: str) -> Sourced:
    return reduce(Sourced.overlaid, map(read_sourced, sorted((DATA / folder).glob("*.toml"))))


@shipped
def _catalogue() -> Catalogue:
    return validated(Catalogue, _folder("sections").values, DATA / "sections")


def _named(rows: Mapping[str, Mapping[str, object]]) -> dict[str, object]:
    return {name: {"name": name, **row} for name, row in rows.items()}
