"""Our own limits and allowances that decide which loads a member gets. Lengths are in m."""

from loadpath.units import DEGREE

# Weight that the model lacks

USUAL_FINISHES = 0.5  # kN/m2: a floor covering, a ceiling and services
USUAL_ROOFING = 0.5  # kN/m2: roofing, insulation and a ceiling

# What lies open to the sky

NARROWEST_TERRACE = 0.5  # a narrower open strip is the top of a wall
SKYLIGHT = 12.0  # m2; a larger hole in a roof is a courtyard
THICKEST_LAYER = 0.5  # a covering this close over a surface is a part of it
SMALLEST_ROOF = 4.0  # m2; a smaller body of irregular shape is a hood or a fitting
LOWEST_SHELTER = 1.0  # snow blows in under a roof that is higher than this over another

# Use

LARGEST_ROOM_OF_A_HOME = 40.0  # m2; a larger study or store is no longer domestic
CUPBOARD = 4.0  # m2; a smaller store takes the load of the rooms round it
LEAST_PART = 0.5  # m2; less is a room's outline drawn over the edge of the next floor
FLOOR_BUILD_UP = 0.5  # a room that starts this far above a slab is still on it
NARROWEST_TREAD = 0.15  # a narrower piece of a stair is a riser or a rail
STAIR_STOREY = 3.0  # a stair in one body is walked on once for each such rise

# Bars with no deck on them

SHORTEST_JOIST = 0.6  # a shorter bar is a nogging
SHALLOWEST_JOIST = 0.09  # a shallower bar carries a ceiling at most
STEEPEST_RAFTER = 2.0  # rise over run; a steeper bar is a brace or a stud
LEAST_SPACING = 0.25  # closer bars under a wall are the leaves of one lintel
LARGEST_BATTEN = 0.055  # battens are sized by the roofer's tables
IN_TRUSS_PLANE = 0.15  # bars this near to one upright plane are of one truss
WIDEST_ROOM = 15.0  # a place with walls this near on three sides is indoors
HEADROOM = 1.8  # less over a bar is no room, so the bar is of no floor

# Snow

FLATTEST_SLOPE = 0.04  # rise over run; a fall for drainage is no slope for the wind to clear
LEAST_VALLEY = 3 * DEGREE  # flatter is a fall for drainage
LOWEST_STEP = 0.3  # no drift forms against less
ROOF_STEP = 0.5  # a lesser change of level does not end a roof
ROOF_GAP = 0.8  # a gap in a roof up to this wide is a joint or the top of a wall
UNDER_EAVES = 1.0  # a drift goes this far in under the edge of the roof above
LEAST_DRIFT = 0.02  # kN/m2; less is lost in the rounding of the even snow

# Wind

FULL_PLAN = 0.85  # a plan that fills less of its rectangle is irregular
SQUARE_ON = 0.96  # cosine; a wall or a slope within 15 degrees of an axis takes its zones
WIDEST_BAY = 12.0  # a narrower gap between members is taken to be clad
LEAVES = 0.6  # walls closer than this are the leaves of one facade
OVERHANGS = (0.8, 1.8, 3.0)  # the open sky is looked for this far out, past eaves and balconies
PLINTH = 0.3  # a wall that rises less above the ground takes no wind
LOWEST_ROOF = 1.0  # a surface nearer to the ground is a pavement
ROOF_JOINT = 0.3  # pieces this close in plan and in level are one roof
WIDEST_EAVES = 1.5  # walls this far from the edge of a roof still close it
CLOSED_ROOF = 0.4  # of its perimeter; with less wall under it, a roof is a canopy
MINOR_SLOPE = 0.05  # of the area of a roof; a smaller slope does not change its form
WIDEST_PLANK = 1.5  # a narrower plate takes one direction of the wind at a time


# Terraces

ONE_STEP = 0.45  # a door's sill is this near to the terrace outside it, whose build-up may not be drawn
NARROWEST_DOOR = 0.6
BESIDE_A_DOOR = 0.6  # the thickness of the wall and its cladding
