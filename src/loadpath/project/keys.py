"""Every key of the project file. Reading, the JSON Schema, `init` and the reference page are drawn from here."""

from typing import Annotated, Any, Literal

from pydantic import Field

from loadpath.project.key import TOP, Key
from loadpath.project.ranges import Range
from loadpath.project.values import (
    LONGEST_FIRE,
    UTILISATION,
    Accept,
    Category,
    Connection,
    ConsequenceClass,
    CountedBars,
    Exposure,
    Face,
    FindingId,
    Heating,
    Humidities,
    Label,
    Layup,
    Monthly,
    Name,
    NewMember,
    PlankLoad,
    PlankLoads,
    Reason,
    RobustnessClass,
    RoleName,
    Sheet,
    SpacedBars,
    ThermalLayer,
    Topography,
    UnitKind,
)

# The design basis

ANNEX = Key[str](
    "annex",
    Name,
    '"EN", "DE", "DK", "FI", "NO", "SE", or the path of your own annex file, relative to the project file.',
    table=TOP,
).defaulting("EN")
CONSEQUENCE_CLASS = Key[ConsequenceClass](
    "consequence_class",
    ConsequenceClass,
    "Sets K_FI, EN 1990 Annex B. Under SE it is the safety class, and CC3 by default.",
    table=TOP,
    per_element=True,
).defaulting("CC2")
VOCABULARY = Key[str](
    "vocabulary", str, "Path of a file with your own materials and words, relative to the project file.", table=TOP
)
GOVERNING_MODEL = Key[str](
    "governing_model", Name, "The file whose description is kept where two models hold the same element.", table=TOP
)

# The title block
TITLE_BLOCK = (
    PROJECT_NAME := Key[str]("name", str, "Name of the project, for the title block.", table="project"),
    PROJECT_NUMBER := Key[str]("number", Label, "Its number.", table="project"),
    PROJECT_ADDRESS := Key[str]("address", str, "Its address.", table="project"),
    CLIENT := Key[str]("client", str, "Its client.", table="project"),
    OFFICE := Key[str]("office", str, "The office that makes the calculations.", table="project"),
    ENGINEER := Key[str]("engineer", str, "Who is to sign them.", table="project"),
    CHECKER := Key[str]("checker", str, "Who is to check them.", table="project"),
    REVISION := Key[str]("revision", Label, "Their revision.", table="project"),
    DATE := Key[str]("date", Label, "Their date; by default that of the run.", table="project"),
)

# The site

SNOW = Key[float](
    "snow_kN_m2",
    float,
    "Characteristic snow load on the ground, s_k. The annex's default is a stand-in: give your site's.",
    Range(0, 0, 12, 100),
    table="site",
)
WIND = Key[float](
    "wind_m_s",
    float,
    "Basic wind velocity v_b,0; 0 leaves out wind and the stability checks.",
    Range(0, 15, 40, 150, zero_is_off=True),
    table="site",
    example=21,
)
TERRAIN = Key[str](
    "terrain", Label, 'Terrain category for wind: "0" to "IV", or one of the annex.', table="site", example="III"
)
SNOW_ZONE = Key[str]("snow_zone", Label, "Where the annex has zones: gives s_k, with `altitude_m`.", table="site")
WIND_ZONE = Key[str]("wind_zone", Label, "Where the annex has zones: gives v_b,0.", table="site")
ALTITUDE = Key[float](
    "altitude_m", float, "Above the sea, where the annex turns on it.", Range(-500, -10, 1500, 9000), table="site"
)
RETURN_PERIOD = Key[float](
    "return_period_years", float, "Return period of the wind, which sets c_prob.", Range(2, 2, 200, 10000), table="site"
).defaulting(50)
HILL_SLOPE = Key[float](
    "hill_slope", float, "Upwind slope of the hill under the site, rise over run.", Range(0, 0, 1, 100), table="site"
).defaulting(0)
HILL_POSITION = Key[float](
    "hill_position",
    float,
    "How far up the hill the site is, from 0 at the foot to 1 at the crest. Behind it, 0 is one slope's length away.",
    Range(0, 0, 1, 1),
    table="site",
).defaulting(1)
HILL_SIDE = Key[Literal["upwind", "cliff", "ridge"]](
    "hill_side",
    Literal["upwind", "cliff", "ridge"],
    'Where the site is: on the slope that the wind climbs, or behind a "cliff" or a "ridge".',
    table="site",
).defaulting("upwind")
SWAY_FREQUENCY = Key[float](
    "frequency_Hz",
    float,
    "The building's lowest frequency in sway, for c_s c_d.",
    Range(0.01, 0.1, 10, 100),
    table="site",
)
STRUCTURAL_FACTOR = Key[float](
    "structural_factor",
    float,
    "c_s c_d on the wind on the whole building, EN 1991-1-4 6.3.",
    Range(0.5, 0.8, 1.3, 2),
    table="site",
    example=1.0,
)
TOPOGRAPHY = Key[Topography]("exposure", Topography, "Topography, which sets C_e for snow.", table="site").defaulting(
    "normal"
)
GROUND_LEVEL = Key[float](
    "ground_level_m",
    float,
    "Level of the ground beside the building, as z in the model. It is also held against the building's own levels.",
    Range(-100000, -500, 5000, 100000),
    table="site",
)

# Loads

SELF_WEIGHT = Key[bool](
    "member_self_weight", bool, "False leaves out the weight of bars, walls and footings.", table="loads"
).defaulting(True)
MODEL_ACTIONS = Key[bool](
    "model_actions", bool, "False leaves out the structural actions that the model states.", table="loads"
).defaulting(True)
MAIN_CATEGORY = Key[Category]("category", Category, "Category of use of the floors, EN 1991-1-1 6.3.", table="loads")
PARTITIONS = Key[float](
    "partitions_kN_m2", float, "Allowance for movable partitions on floors.", Range(0, 0, 3, 100), table="loads"
)
FINISHES = Key[float](
    "finishes_kN_m2", float, "Weight of floor finishes that the model lacks.", Range(0, 0, 5, 100), table="loads"
)
ROOFING = Key[float](
    "roofing_kN_m2", float, "Weight of roofing that the model lacks.", Range(0, 0, 8, 100), table="loads"
)
REDUCE_IMPOSED = Key[bool](
    "reduce_imposed",
    bool,
    "True lowers the imposed load on bars and walls by alpha_A and alpha_n, EN 1991-1-1 6.3.1.2.",
    table="loads",
).defaulting(False)
USE = Key[Literal["floor", "roof"]]("use", Literal["floor", "roof"], "Whether a surface is a floor or a roof.")
CATEGORY = Key[Category]("category", Category, "Category of use of a floor.")
PERMANENT = Key[float](
    "permanent_kN_m2",
    float,
    "Whole weight of a surface per sloping m2, in place of its layers and finishes.",
    Range(0, 0, 40, 10000),
)
IMPOSED = Key[float](
    "imposed_kN_m2", float, "In place of the category's q_k and any partition allowance.", Range(0, 0, 50, 10000)
)
IMPOSED_POINT = Key[float]("imposed_point_kN", float, "In place of the category's Q_k.", Range(0, 0, 200, 10000))
EXTRA_PERMANENT_AREA = Key[float](
    "extra_permanent_kN_m2", float, "Added to the weight of a surface.", Range(0, 0, 40, 10000)
)
EXTRA_PERMANENT_LINE = Key[float](
    "extra_permanent_kN_m", float, "Added along a bar or a wall.", Range(0, 0, 1000, 100000)
)
EXTRA_IMPOSED_LINE = Key[float]("extra_imposed_kN_m", float, "Added along a bar or a wall.", Range(0, 0, 500, 100000))
EXTRA_PERMANENT_POINT = Key[float](
    "extra_permanent_kN", float, "Added at the middle or top of it.", Range(0, 0, 10000, 1e6)
)
EXTRA_IMPOSED_POINT = Key[float]("extra_imposed_kN", float, "Added at the middle or top of it.", Range(0, 0, 5000, 1e6))
UNIT_WEIGHT = Key[float]("unit_weight_kN_m3", float, "Mean weight of the whole body.", Range(0, 0, 80, 10000))
SNOW_GUARDS = Key[bool]("snow_guards", bool, "True if snow cannot slide off the roof.")
CANOPY = Key[bool]("canopy", bool, "Whether the wind can blow under the roof.")

# What an element is

LEAVE_OUT = Key[bool]("leave_out", bool, "True takes it out of the building, weight and all.")
ROLE = Key[RoleName]("role", RoleName, "What the element is.")
LOAD_BEARING = Key[bool]("load_bearing", bool, "Whether the element carries others.")
SEPARATE = Key[bool]("separate", bool, "True keeps it a member of its own: it is not joined or attached to another.")
PART_OF = Key[str](
    "part_of",
    str,
    "The name or GlobalId of an element that it touches. It is joined to that one if the two can be one bar, wall or "
    "plate, and is otherwise fixed to it.",
)
ON_GROUND = Key[bool]("on_ground", bool, "Whether a slab at ground level lies on the ground, or spans over a void.")
MATERIAL = Key[str](
    "material",
    str,
    'Such as "timber", "glulam", "concrete", "steel" or "brick". In a build-up it replaces the core only.',
    example="concrete",
)
GRADE = Key[str](
    "grade",
    str,
    'Such as "C24", "GL30c", "Kerto-S", "C30/37" or "S355". For a grade of another material, set `material` too.',
    example="C24",
)
SECTION = Key[str](
    "section",
    str,
    'Cross-section of a bar, such as "IPE 200", "90 x 315", "D 20" or "CHS 48.3 x 3.2".',
    example="90 x 315",
)
THICKNESS = Key[float](
    "thickness_mm", float, "Of the core of a slab or a wall; a slab keeps its top.", Range(5, 15, 1500, 10000)
)
FOOTING_WIDTH = Key[float](
    "footing_width_mm", float, "Of a footing; the mean width if it is no rectangle.", Range(50, 200, 10000, 100000)
)
FOOTING_LENGTH = Key[float]("footing_length_mm", float, "Of a rectangular footing.", Range(50, 200, 100000, 1e6))
FOOTING_DEPTH = Key[float]("footing_depth_mm", float, "Of a footing, which keeps its top.", Range(20, 100, 3000, 20000))
BEARING_LENGTH = Key[float](
    "bearing_length_mm",
    float,
    "Least length of each seat of a beam, with any plate or padstone.",
    Range(10, 30, 800, 3000),
)

# The load path

CONTACT_GAP = Key[float](
    "contact_gap_mm", float, "Bodies this close are in contact.", Range(0, 0, 150, 300), table="geometry"
).defaulting(50)
BRIDGED_GAP = Key[float](
    "bridged_gap_mm",
    float,
    "Widest gap that load crosses where there is no other support.",
    Range(0, 0, 500, 1000),
    table="geometry",
).defaulting(300)
SUPPORTS = Key[tuple[str, ...]](
    "supports",
    tuple[str, ...],
    'Names or GlobalIds of all that carries it, within 2 m; "ground" is the ground. '
    "Of several with one name, the nearest are meant.",
    example=("Name of its support",),
)
NOT_ON = Key[tuple[str, ...]]("not_on", tuple[str, ...], "Names or GlobalIds of what does not carry it.")
BUILT_IN = Key[bool]("built_in", bool, "Whether a beam or slab with too few supports is a cantilever, clamped by them.")
JOINTS = Key[Literal["pinned", "rigid", "none"]](
    "joints",
    Literal["pinned", "rigid", "none"],
    'How a bar is joined to others in a frame; "none" keeps it out of frames.',
)
SPANNING = Key[Literal["one_way", "two_way"]]("spanning", Literal["one_way", "two_way"], "How a surface spans.")
CONTINUOUS = Key[bool]("continuous", bool, "Whether a surface is continuous over inner supports.")
SPAN_DIRECTION = Key[float](
    "span_direction_deg",
    float,
    "Direction in plan in which a surface spans, anticlockwise from the x axis.",
    Range(-3600, -360, 360, 3600),
)
LATERAL_RESTRAINT = Key[float](
    "lateral_restraint_m",
    float,
    "Distance between restraints of the compression edge; 0 is continuous.",
    Range(0, 0, 30, 300),
)
BUCKLING_LENGTH_Y = Key[float](
    "buckling_length_y_m",
    float,
    "Buckling length about the section's y axis; 0 is held all along.",
    Range(0, 0, 50, 300),
)
BUCKLING_LENGTH_Z = Key[float](
    "buckling_length_z_m",
    float,
    "Buckling length about the section's z axis; 0 is held all along.",
    Range(0, 0, 50, 300),
)

# Timber

SERVICE_CLASS = Key[int](
    "service_class", Literal[1, 2, 3], "Service class of timber, EN 1995-1-1 2.3.1.3.", table="timber", per_element=True
)
K_SYS = Key[bool](
    "k_sys", bool, "Whether joists, rafters and studs take k_sys, EN 1995-1-1 6.6.", table="timber"
).defaulting(False)
NOTCH_DEPTH = Key[float](
    "notch_depth_mm", float, "Depth of a square notch in the underside, at both outer supports.", Range(0, 0, 500, 5000)
)
NOTCH_DISTANCE = Key[float](
    "notch_distance_mm", float, "From the line of the reaction to the corner of that notch.", Range(0, 0, 1000, 10000)
)
BUILT_UP = Key[bool]("built_up", bool, "False if timbers side by side do not share their load.")
LAYUP = Key[str]("layup", Layup, 'The layers of a CLT panel: "40-20-40" in mm, or "160 L5s".', example="40-20-40")
OUTER_LAYERS = Key[Literal["along", "across"]](
    "outer_layers",
    Literal["along", "across"],
    "How a panel's outer grain runs: along the span or up a wall, or across that.",
)
FRAMING_WIDTH = Key[float]("framing_width_mm", float, "Width of a layer's joists or studs.", Range(10, 25, 250, 2000))
FRAMING_DEPTH = Key[float]("framing_depth_mm", float, "Depth of a layer's joists or studs.", Range(10, 35, 600, 5000))
FRAMING_SPACING = Key[float](
    "framing_spacing_mm", float, "Centres of a layer's joists or studs.", Range(10, 150, 1500, 10000)
)
VIBRATION = Key[bool]("check", bool, "False leaves the vibration of floors unchecked.", table="vibration").defaulting(
    True
)
LOWEST_FREQUENCY = Key[float](
    "lowest_frequency_Hz", float, "In place of the annex's limit on f_1.", Range(0.1, 4, 15, 1000), table="vibration"
)
FLOOR_CLASS = Key[str](
    "floor_class", Label, "Where the limits of the annex go by class.", table="vibration", per_element=True
)
UNIT_LOAD_DEFLECTION = Key[float](
    "deflection_mm", float, "In place of the annex's limit under 1 kN.", Range(0.001, 0.2, 4, 1000), table="vibration"
)
ACCELERATION = Key[float](
    "acceleration_m_s2",
    float,
    "The limit on a floor's acceleration. Where it is given, every floor is checked for it.",
    Range(0.001, 0.02, 0.3, 10),
    table="vibration",
)
HOT_FINISHED = Key[bool]("hot_finished", bool, "Whether a hollow steel section is hot-finished, and not cold-formed.")
CHECK_VIBRATION = Key[bool]("check_vibration", bool, "Whether a floor or joist is checked for vibration.")
CROSS_STIFFNESS = Key[float](
    "cross_stiffness_kNm2_m",
    float,
    "Bending stiffness of a floor across its joists, for vibration.",
    Range(0.001, 0.5, 10000, 1e7),
)
CONNECTIONS = Key[tuple[Connection, ...]](
    "connection", tuple[Connection, ...], "Types of timber connection.", table=TOP
).defaulting(())
CONNECTION = Key[str]("connection", str, "Name of the connection at a timber bar's joints.")
SUPPORT_CONNECTION = Key[str]("support_connection", str, "Name of the connection in the timber that a bar frames into.")
PANEL_JOINT = Key[str]("panel_joint", str, "Name of the connection between the panels of a CLT wall or floor.")
PANEL_JOINT_SPACING = Key[float]("panel_joint_spacing_mm", float, "Its centres.", Range(20, 50, 1500, 10000))
FOOT_JOINT = Key[str]("foot_joint", str, "Name of the bracket or screw along the foot of a CLT wall.")
FOOT_JOINT_SPACING = Key[float]("foot_joint_spacing_mm", float, "Its centres.", Range(20, 100, 3000, 10000))
NAMING_A_CONNECTION = {
    CONNECTION: None,
    SUPPORT_CONNECTION: None,
    PANEL_JOINT: PANEL_JOINT_SPACING,
    FOOT_JOINT: FOOT_JOINT_SPACING,
}
"""Each with the key that must come with it."""

# Fire

BUILDING_FIRE_TIME = Key[int](
    "resistance_min",
    int,
    "Least time of fire resistance for the whole building; 0 leaves fire out.",
    Range(0, 15, 240, LONGEST_FIRE, zero_is_off=True),
    table="fire",
    example=60,
)
FIRE_TIME = Key[int](
    "fire_resistance_min",
    int,
    "Time for which it must carry load in fire; 0 is no demand.",
    Range(0, 15, 240, LONGEST_FIRE, zero_is_off=True),
    example=60,
)
FIRE_PROTECTION = Key[float](
    "fire_protection_min", float, "Time for which a lining keeps it from charring.", Range(0, 0, 120, LONGEST_FIRE)
)
FIRE_EXPOSED = Key[tuple[Face, ...]](
    "fire_exposed", tuple[Face, ...], 'The faces of a bar that the fire reaches: "top", "bottom", "left" and "right".'
)
HEAT_RESISTANT_GLUE = Key[bool](
    "heat_resistant_glue", bool, "True if the charred layers of a CLT panel stay in place in a fire."
)

# Concrete

EXPOSURE_CLASS = Key[Exposure](
    "exposure_class", Exposure, "Exposure class, EN 1992-1-1 Table 4.1.", table="concrete", per_element=True
)
COVER = Key[float](
    "cover_mm",
    float,
    "Nominal cover to the outermost bars.",
    Range(5, 10, 100, 150),
    table="concrete",
    per_element=True,
)
F_YK = Key[float](
    "f_yk_MPa",
    float,
    "Yield strength of the reinforcement.",
    Range(400, 400, 600, 600),
    table="concrete",
    per_element=True,
    before_model=True,
)
BOTTOM_BARS = Key[str]("bottom_bars", CountedBars, 'Bottom bars of a beam, such as "3 H16".', example="3 H16")
TOP_BARS = Key[str]("top_bars", CountedBars, 'Top bars of a beam, such as "2 H12".', example="2 H12")
COLUMN_BARS = Key[str]("column_bars", CountedBars, 'All main bars of a column, such as "8 H20".', example="8 H20")
LINKS = Key[str]("links", SpacedBars, 'Links, such as "H8 at 200" or "4 legs H10 at 150".', example="H8 at 200")
SLAB_BOTTOM_BARS = Key[str](
    "slab_bottom_bars", SpacedBars, 'Main bottom bars of a slab, such as "H12 at 200".', example="H12 at 200"
)
SLAB_TOP_BARS = Key[str]("slab_top_bars", SpacedBars, "Main top bars of a slab.", example="H12 at 200")
SLAB_BOTTOM_CROSS_BARS = Key[str](
    "slab_bottom_cross_bars", SpacedBars, "Bottom bars across the main ones.", example="H12 at 200"
)
SLAB_TOP_CROSS_BARS = Key[str](
    "slab_top_cross_bars", SpacedBars, "Top bars across the main ones.", example="H12 at 200"
)
PLAIN_WALL = Key[bool]("plain_wall", bool, "True if a concrete wall has no reinforcement.")
VERTICAL_BARS = Key[str](
    "vertical_bars", SpacedBars, 'In each layer of a wall, such as "H10 at 200".', example="H10 at 200"
)
HORIZONTAL_BARS = Key[str](
    "horizontal_bars", SpacedBars, 'In each layer of a wall, such as "H8 at 200".', example="H8 at 200"
)
BAR_LAYERS = Key[int]("bar_layers", int, "2 for each face of a wall, 1 for its middle.", Range(1, 1, 2, 2))
PLANK_DEPTH = Key[float](
    "plank_depth_mm",
    float,
    "Depth of a hollow-core plank without its topping and insulation.",
    Range(10, 100, 550, 5000),
)
PLANK_LOADS = Key[tuple[PlankLoad, ...]](
    "plank_loads", PlankLoads, "The supplier's table of span against allowed load."
)
PLANK_M_RD = Key[float](
    "plank_M_Rd_kNm",
    float,
    "Bending resistance of a full-width plank, or of a ribbed unit.",
    Range(0.1, 15, 1500, 100000),
)
PLANK_V_RD = Key[float](
    "plank_V_Rd_kN", float, "Shear resistance of a full-width plank, or of a ribbed unit.", Range(0.1, 20, 500, 100000)
)
# A slab on sheet spans along the ribs, and is designed as simple spans, EN 1994-1-1 9.4.2(5).
SHEET = Key[Sheet](
    "sheet",
    Sheet,
    "The profiled sheet that a composite slab is cast on.",
    implies={SPANNING: "one_way", CONTINUOUS: False},
)
PROPS = Key[int]("props", int, "Rows of props in each span at casting.", Range(0, 0, 4, 100))
TOP_MESH = Key[float](
    "top_mesh_mm2_m",
    float,
    "Reinforcement above a composite slab's ribs, the lesser of its two ways.",
    Range(1, 50, 2000, 100000),
)

# Masonry

MASONRY_UNITS = Key[UnitKind]("masonry_units", UnitKind, "What the bricks or blocks are made of.")
UNIT_GROUP = Key[int]("unit_group", int, "Group of the units by their holes.", Range(1, 1, 4, 4))
UNIT_STRENGTH = Key[float]("unit_strength_MPa", float, "Normalised strength f_b of the units.", Range(1, 1.5, 100, 500))
MORTAR_STRENGTH = Key[float]("mortar_strength_MPa", float, "Strength f_m of the mortar.", Range(1, 1, 20, 200))
THIN_JOINTS = Key[bool]("thin_joints", bool, "True for thin-layer mortar.")
MASONRY_STRENGTH = Key[float](
    "masonry_strength_MPa", float, "A declared f_k of the masonry, in place of the formula's.", Range(0.1, 0.8, 25, 200)
)
TOP_HELD = Key[bool]("top_held", bool, "Whether the top of a masonry wall is held sideways.")

# The ground. Values are characteristic

SOIL_FRICTION = Key[float](
    "friction_angle_deg", float, "The effective friction angle, phi'_k.", Range(10, 15, 45, 50), table="soil"
)
SOIL_COHESION = Key[float](
    "cohesion_kPa", float, "The effective cohesion, c'_k.", Range(0, 0, 50, 200), table="soil"
).defaulting(0.0)
UNDRAINED_STRENGTH = Key[float](
    "undrained_strength_kPa", float, "The undrained strength, c_u,k.", Range(1, 10, 500, 2000), table="soil"
)
SOIL_WEIGHT = Key[float](
    "unit_weight_kN_m3", float, "The unit weight of the soil.", Range(11, 14, 23, 26), table="soil"
).defaulting(19.0)
WATER_DEPTH = Key[float](
    "water_depth_m", float, "The depth of the ground water below ground level.", Range(0, 0, 100, 10000), table="soil"
)
ALLOWABLE_PRESSURE = Key[float](
    "allowable_pressure_kPa",
    float,
    "The allowable pressure under characteristic loads, in place of the strengths.",
    Range(1, 30, 3000, 100000),
    table="soil",
    example=150,
)
SOIL_STIFFNESS = Key[float](
    "stiffness_MPa",
    float,
    "The soil's modulus E_m. With it, settlement is checked.",
    Range(0.1, 2, 500, 100000),
    table="soil",
    example=30,
)
GREATEST_SETTLEMENT = Key[float](
    "greatest_settlement_mm", float, "The limit on settlement.", Range(1, 10, 100, 1000), table="soil"
).defaulting(50.0)
PASSIVE = Key[bool](
    "passive_resistance",
    bool,
    "True if the soil beside the footings stays, so that it helps against sliding.",
    table="soil",
).defaulting(False)
PILE_CAPACITY = Key[float](
    "pile_capacity_kN", float, "The design resistance R_c,d of one pile.", Range(1, 20, 20000, 1e6)
)
FOOTING_STEEL = Key[float](
    "footing_steel_mm2_m",
    float,
    "The bottom reinforcement of a footing, each way; 0 for plain concrete.",
    Range(0, 100, 10000, 100000, zero_is_off=True),
)
FILL_WEIGHT = Key[float](
    "unit_weight_kN_m3", float, "Weight of the fill against basement walls.", Range(10, 14, 23, 30), table="earth"
).defaulting(20.0)
FILL_FRICTION = Key[float](
    "friction_angle_deg", float, "Angle of friction of the fill.", Range(10, 18, 45, 50), table="earth"
).defaulting(30.0)
SURCHARGE = Key[float](
    "surcharge_kN_m2", float, "Imposed load on the ground beside the walls.", Range(0, 0, 50, 1000), table="earth"
).defaulting(5.0)
FILL_WATER_LEVEL = Key[float](
    "water_level_m",
    float,
    "Level of the water in the fill as z in the model, if it is not drained.",
    Range(-100000, -500, 5000, 100000),
    table="earth",
)
EARTH_HEIGHT = Key[float](
    "earth_height_m",
    float,
    "Height of the earth against one side of a wall, from its foot; 0 for none.",
    Range(0, 0, 12, 100),
)

# The building as a whole

BRACED_OUTSIDE_MODEL = Key[bool](
    "outside_model", bool, "True if something that is not modelled braces it.", table="bracing"
).defaulting(False)
DRIFT_LIMIT = Key[float](
    "drift_limit",
    float,
    "A storey may move its height over this under wind.",
    Range(10, 100, 1000, 10000),
    table="bracing",
)
BRACES = Key[bool]("braces", bool, "Whether a wall, diagonal or column takes horizontal load.")
SHEATHING = Key[float]("sheathing_mm", float, "Thickness of a wall's racking boards.", Range(6, 8, 25, 30))
SHEATHED_SIDES = Key[int]("sheathed_sides", Literal[1, 2], "Faces of a wall that have racking boards.")
SHEATHING_NAIL = Key[float]("sheathing_nail_mm", float, "Diameter of their nails.", Range(1.8, 2, 3.5, 4))
SHEATHING_NAIL_SPACING = Key[float](
    "sheathing_nail_spacing_mm", float, "Centres of the nails along the edges of each board.", Range(40, 50, 150, 150)
)
HOLD_DOWN = Key[float](
    "hold_down_kN",
    float,
    "Design resistance of the anchor or bars at each end of each pier of a wall.",
    Range(0, 0, 3000, 100000),
)
BASE_FIXING = Key[float](
    "base_fixing_kN_m",
    float,
    "Design resistance of the fixings along a wall's foot against sliding.",
    Range(0, 0, 500, 100000),
)
TIE_F_YK = Key[float](
    "f_yk_MPa",
    float,
    "Yield strength of the bars that tie hollow-core floors.",
    Range(400, 400, 600, 600),
    table="ties",
).defaulting(500)
GROUT_STRENGTH = Key[float](
    "grout_f_ck_MPa", float, "Strength of the grout that anchors them.", Range(12, 16, 50, 60), table="ties"
).defaulting(20)
SEAT_FRICTION = Key[float](
    "seat_friction",
    float,
    "The k in T >= k V_k for beams on columns, such as 0.2 on rubber.",
    Range(0.001, 0.1, 0.8, 1),
    table="ties",
)
ROBUSTNESS_CLASS = Key[RobustnessClass](
    "consequence_class",
    RobustnessClass,
    "The class of EN 1991-1-7 Table A.1; proposed from storeys and use if left out.",
    table="robustness",
)
REMOVALS = Key[bool](
    "removals",
    bool,
    "Whether to remove each column and wall in turn; by default as the class requires.",
    table="robustness",
)

# The comparison with another code

COMPARE_WITH = Key[Literal["SP 64"]](
    "compare_with", Literal["SP 64"], "Also checks the timber by that code. No verdict turns on it.", table=TOP
)
SP_SNOW = Key[float](
    "snow_kN_m2", float, "S_g of SP 20.13330.2016; by default the site's s_k.", Range(0, 0.5, 4, 20), table="sp20"
)
SP_WIND = Key[float]("wind_kN_m2", float, "Its w_0; by default 0.43 v_b^2.", Range(0.01, 0.17, 0.85, 5), table="sp20")
SP_TERRAIN = Key[Literal["A", "B", "C"]](
    "terrain", Literal["A", "B", "C"], "Its type of terrain.", table="sp20"
).defaulting("B")

# Heat and moisture

OF_THERMAL = (
    LAYERS := Key[tuple[ThermalLayer, ...]](
        "layers",
        Annotated[tuple[ThermalLayer, ...], Field(min_length=1, max_length=40)],
        "The whole build-up of a wall, roof or floor, from the outside in.",
    ),
    U_VALUE := Key[float]("U_W_m2K", float, "A U-value in place of that of its layers.", Range(0.01, 0.05, 6, 10)),
    UNHEATED_ABOVE := Key[bool]("unheated_above", bool, "Whether a cold attic lies over this ceiling."),
    UNHEATED_BELOW := Key[bool]("unheated_below", bool, "True if the cellar under this floor is not heated."),
    UNHEATED := Key[bool]("unheated", bool, "True if it closes no heated room, as the walls of a shed do."),
    WINDOW_U := Key[float](
        "window_U_W_m2K", float, "Of all windows and glazing.", Range(0.1, 0.4, 6, 10), table="thermal"
    ),
    DOOR_U := Key[float]("door_U_W_m2K", float, "Of all outer doors.", Range(0.1, 0.3, 6, 10), table="thermal"),
    BRIDGES := Key[float](
        "bridge_share",
        float,
        "Thermal bridges, as a share of the loss through the fabric.",
        Range(0, 0, 0.5, 2),
        table="thermal",
    ).defaulting(0.1),
    Q_50 := Key[float](
        "q_50_m3_h_m2",
        float,
        "Leakage at 50 Pa, for each m2 of the envelope.",
        Range(0.05, 0.2, 15, 100),
        table="thermal",
    ),
    N_50 := Key[float](
        "n_50_per_h",
        float,
        "Leakage at 50 Pa in air changes, where q_50 is not given.",
        Range(0.05, 0.2, 15, 100),
        table="thermal",
    ),
    AIR_FLOW := Key[float](
        "ventilation_dm3_s_m2",
        float,
        "Outdoor air for each m2 of floor, for the heat loss.",
        Range(0, 0.2, 5, 50),
        table="thermal",
    ),
    RECOVERY := Key[float](
        "heat_recovery", float, "Yearly efficiency of the heat recovery.", Range(0, 0, 0.9, 0.99), table="thermal"
    ).defaulting(0.55),
    FAN_POWER := Key[float](
        "fan_power_kW_m3_s", float, "Specific power of the fans.", Range(0, 0, 3, 10), table="thermal"
    ).defaulting(1.8),
    HEAT_CAPACITY := Key[float](
        "heat_capacity_Wh_m2K",
        float,
        "For each m2 of floor: 40 is light, 200 heavy.",
        Range(1, 30, 300, 1000),
        table="thermal",
    ).defaulting(70.0),
    HEATED_AREA := Key[float](
        "heated_area_m2",
        float,
        "The heated net area, in place of that which is measured.",
        Range(1, 10, 100000.0, 10000000.0),
        table="thermal",
    ),
    DESIGN_OUTDOORS := Key[float](
        "design_outdoor_C", float, "For the design heat loss.", Range(-70, -45, 10, 20), table="thermal"
    ),
    SOIL_CONDUCTIVITY := Key[float](
        "soil_lambda_W_mK", float, "1.5 for clay, 2 for sand and 3.5 for rock.", Range(0.1, 1, 4, 10), table="thermal"
    ).defaulting(2.0),
    EDGE_WIDTH := Key[float](
        "edge_insulation_m",
        float,
        "Width of level insulation along the edge of ground floors; twice the depth if it is upright.",
        Range(0, 0, 4, 20),
        table="thermal",
    ).defaulting(0.0),
    EDGE_THICKNESS := Key[float](
        "edge_insulation_mm", float, "Its thickness, as plastic foam.", Range(1, 20, 400, 2000), table="thermal"
    ).defaulting(100.0),
    GAP_AIR := Key[float](
        "gap_air_m_s", float, "Speed of the air in a roof's ventilated gap.", Range(0.001, 0.02, 1, 10), table="thermal"
    ).defaulting(0.2),
    GAP_WARMING := Key[float](
        "gap_warming_K", float, "How much warmer than outdoors that air leaves.", Range(0, 0.2, 6, 20), table="thermal"
    ).defaulting(1.0),
    HEATING := Key[Heating]("heating", Heating, "What heats the rooms and the water.", table="thermal").defaulting(
        "district"
    ),
    MONTHLY_C := Key[tuple[float, ...]](
        "monthly_C", Monthly, "Twelve mean outdoor temperatures, for moisture.", table="thermal"
    ),
    MONTHLY_HUMIDITY := Key[tuple[float, ...]](
        "monthly_humidity", Humidities, "Twelve mean relative humidities outdoors, in per cent.", table="thermal"
    ),
)

# Review

ACCEPTED_FINDINGS = Key[tuple[Accept, ...]](
    "accept", tuple[Accept, ...], "Findings that no longer set the exit status.", table=TOP
).defaulting(())
CONFIRMED = Key[tuple[str, ...]](
    "confirmed",
    tuple[str, ...],
    "Keys for which what was assumed on these elements is right. The lists of several overrides add up.",
    example=("supports",),
)
IN_CALCULATIONS = Key[bool](
    "in_calculations",
    bool,
    "If it is true for any element, calculations.pdf has sheets for those alone. False drops its sheet.",
)
PROPOSED = Key[bool](
    "proposed", bool, "True if the override is a change of design, and no correction of what was read."
)
NEW_MEMBERS = Key[tuple[NewMember, ...]](
    "new_member", tuple[NewMember, ...], "Posts and beams that are proposed.", table=TOP
).defaulting(())
SEND = Key[Literal["all", "errors", "certain"]](
    "send", Literal["all", "errors", "certain"], "Which findings become new topics.", table="bcf"
).defaulting("all")
WITHHOLD = Key[tuple[str, ...]](
    "withhold", tuple[FindingId, ...], "Ids of findings that do not become new topics.", table="bcf"
).defaulting(())
ACCEPT = Key[str]("accept", Reason, "Why the findings on these elements are accepted.")
ACCEPT_UP_TO = Key[float](
    "accept_up_to_utilisation", float, "The highest utilisation that `accept` covers.", UTILISATION
)
OF_THE_REVIEW = frozenset[Key[Any]](
    {
        ACCEPTED_FINDINGS,
        ACCEPT,
        ACCEPT_UP_TO,
        CONFIRMED,
        IN_CALCULATIONS,
        PROPOSED,
        NEW_MEMBERS,
        SEND,
        WITHHOLD,
        *TITLE_BLOCK,
        *OF_THERMAL,
        COMPARE_WITH,
        SP_SNOW,
        SP_WIND,
        SP_TERRAIN,
    }
)
"""These change no structural figure."""

ADDS_LOAD = frozenset[Key[Any]](
    {UNIT_WEIGHT, EARTH_HEIGHT, FIRE_TIME, EXTRA_PERMANENT_AREA,
     EXTRA_PERMANENT_LINE, EXTRA_IMPOSED_LINE, EXTRA_PERMANENT_POINT, EXTRA_IMPOSED_POINT}
)  # fmt: skip
"""If one of these reaches no element, the building may pass only because it is not loaded."""
SETS_SURFACE_LOAD = frozenset[Key[Any]]({CATEGORY, PERMANENT, IMPOSED, IMPOSED_POINT})
"""The same, where some floor or roof is left with what was assumed in its place."""

NOT_BY_ONE_VALUE = frozenset[Key[Any]](
    {SECTION, UNIT_WEIGHT, SUPPORTS, BUCKLING_LENGTH_Y, BUCKLING_LENGTH_Z, CROSS_STIFFNESS, MODEL_ACTIONS}
)
"""What is assumed for these differs from element to element, so a question on them is confirmed as a whole."""
SAME_WHEN_STATED = frozenset[Key[Any]](
    {
        WIND,
        TERRAIN,
        SNOW,
        STRUCTURAL_FACTOR,
        BUILDING_FIRE_TIME,
        CONSEQUENCE_CLASS,
        SOIL_FRICTION,
        WATER_DEPTH,
        FILL_WEIGHT,
        UNIT_STRENGTH,
        MORTAR_STRENGTH,
    }
)
"""Stating the assumed value of any other key can reach further than the assumption did, so it is confirmed instead."""
OF_ONE_PIECE = frozenset(
    {
        EXTRA_PERMANENT_AREA,
        EXTRA_PERMANENT_LINE,
        EXTRA_IMPOSED_LINE,
        EXTRA_PERMANENT_POINT,
        EXTRA_IMPOSED_POINT,
        PART_OF,
        SEPARATE,
    }
)
"""Where pieces are joined into one member, these hold for each piece and the others for the whole."""

ALL: tuple[Key[Any], ...] = tuple(each for each in list(globals().values()) if isinstance(each, Key))
BY_LABEL = {key.label: key for key in ALL}
