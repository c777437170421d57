"""The materials that loadpath knows, and how a name in a model is matched to one."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cached_property

from pydantic import Field

from loadpath.memo import per_run
from loadpath.model.materials import Family
from loadpath.rules.grades import Stress
from loadpath.toml_input import Table


class KnownMaterial(Table):
    name: str
    family: Family
    unit_weight: float = Field(alias="unit_weight_kN_m3", ge=0)
    E: Stress = Field(0.0, alias="E_MPa")
    usual_grade: str = ""
    core_preference: float = Field(0.0, ge=0)
    """In a build-up the core is where this times the thickness is largest."""
    solid: bool = False
    """Timber that fills its layer, and so is never taken for joists or studs."""
    as_masonry: str = ""
    """What it is where the same text also says masonry."""
    specificity: int = 0
    words: tuple[str, ...] = ()


class Clues(Table):
    grade_properties: tuple[str, ...]
    material_properties: tuple[str, ...]
    section_properties: tuple[str, ...]
    misleading_words: tuple[str, ...]
    steel_sections: tuple[str, ...]


class LayerRules(Table):
    thickest_board_mm: float = Field(gt=0)
    thickest_sheet_metal_mm: float = Field(gt=0)
    framing_width_mm: float = Field(gt=0)
    framing_spacing_mm: float = Field(gt=0)


class Vocabulary(Table):
    materials: Mapping[str, KnownMaterial]
    clues: Clues
    layers: LayerRules
    own_words: Mapping[str, str] = {}
    """The user's words, each with the name of its material."""

    def material_in(self, text: str) -> KnownMaterial | None:
        """The material that the most specific word of the text names."""
        if own := self._own_match(text):
            return own
        letters, found = _plain(text), self._found
        if letters not in found:
            found[letters] = self._match(self._words_of(text))
        return found[letters]

    def mentions(self, text: str, patterns: tuple[str, ...]) -> bool:
        words = self._words_of(text)
        return any(_needle(pattern) in words for pattern in patterns)

    def names_steel_section(self, text: str) -> bool:
        return self._steel_section.search(text.upper()) is not None

    def _own_match(self, text: str) -> KnownMaterial | None:
        """The longest of the user's words. These may be product codes, so their digits count."""
        words = f" {words_and_numbers(text)} " if self.own_words else ""
        hits = [word for word in self.own_words if _needle(word, digits=True) in words]
        return self.materials[self.own_words[max(hits, key=len)]] if hits else None

    def _words_of(self, text: str) -> str:
        words = f" {_plain(text)} "
        for pattern in self.clues.misleading_words:
            words = words.replace(_needle(pattern), " ")
        return words

    def _match(self, words: str) -> KnownMaterial | None:
        hits = [(needle.strip(), material) for needle, material in self._needles if needle in words]
        # A word inside a longer one says nothing of its own: the Stahl of Stahlbeton, the wood of wood wool.
        whole = [hit for hit in hits if not any(hit[0] != other and hit[0] in other for other, _ in hits)]
        if not whole:
            return None
        found = [material for _, material in whole]
        best = max(found, key=lambda m: (m.specificity, m.unit_weight))
        is_laid = best.as_masonry and any(material.name == "masonry" for material in found)
        return self.materials[best.as_masonry] if is_laid else best

    @cached_property
    def _found(self) -> dict[str, KnownMaterial | None]:
        return {}

    @cached_property
    def _needles(self) -> list[tuple[str, KnownMaterial]]:
        named = [material for material in self.materials.values() if material.words]
        return [(_needle(word), material) for material in named for word in (material.name, *material.words)]

    @cached_property
    def _steel_section(self) -> re.Pattern[str]:
        return re.compile(f"(?<![A-Z0-9])(?:{'|'.join(self.clues.steel_sections)})")


def _folded(text: str) -> str:
    """In lower case and without accents."""
    letters = text.casefold()
    if letters.isascii():
        return letters
    return "".join(c for c in unicodedata.normalize("NFKD", letters) if not unicodedata.combining(c))


def _plain(text: str) -> str:
    return " ".join(re.findall(r"[^\W\d_]+", _folded(text)))


def words_and_numbers(text: str) -> str:
    return " ".join(re.findall(r"[^\W\d_]+|\d+", _folded(text)))


@per_run(4096)
def _needle(pattern: str, digits: bool = False) -> str:
    """A whole word has a space on each side; a star leaves that side open."""
    words = words_and_numbers(pattern) if digits else _plain(pattern)
    return ("" if pattern.startswith("*") else " ") + words + ("" if pattern.endswith("*") else " ")
