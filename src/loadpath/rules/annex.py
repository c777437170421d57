"""The national choices, as an annex file states them."""

from collections.abc import Mapping

from loadpath.rules.choices.actions import (
    Barriers,
    Combinations,
    DriftRules,
    Imposed,
    Letter,
    Partitions,
    Psi,
    Snow,
    Stairs,
    Use,
)
from loadpath.rules.choices.building import (
    EquilibriumFactors,
    RobustnessRules,
    ShearWalls,
    SwayLimits,
    TieRules,
)
from loadpath.rules.choices.concrete import Composite, ConcreteFactors, HollowCore, SlabFactors, WallFactors
from loadpath.rules.choices.ground import Footings
from loadpath.rules.choices.masonry import MasonryFlexure, MasonryRules
from loadpath.rules.choices.steel import Steel, SteelDeflection
from loadpath.rules.choices.timber import (
    Clt,
    Connections,
    Fire,
    Timber,
    Vibration,
    WoodPanel,
)
from loadpath.rules.choices.wind import Wind
from loadpath.toml_input import Table


class Annex(Table):
    name: str
    combinations: Combinations
    psi: Mapping[Letter, Psi]
    imposed: Mapping[Use, Imposed]
    stairs: Stairs
    barriers: Barriers
    partitions: Partitions
    snow: Snow
    timber: Timber
    steel: Steel
    drifts: DriftRules
    equilibrium: EquilibriumFactors
    sway: SwayLimits
    shear_walls: ShearWalls
    ties: TieRules
    robustness: RobustnessRules
    concrete: ConcreteFactors
    concrete_slabs: SlabFactors
    concrete_walls: WallFactors
    hollow_core: HollowCore
    composite: Composite
    footings: Footings
    masonry: MasonryRules
    masonry_flexure: MasonryFlexure
    steel_deflection: SteelDeflection
    clt: Clt
    connections: Connections
    fire: Fire
    vibration: Vibration
    panels: Mapping[str, WoodPanel]
    """By the material's name in the vocabulary."""
    wind: Wind
