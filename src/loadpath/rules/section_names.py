"""Reading a section from its name, in the forms that exporters and engineers write."""

import re
import unicodedata
from collections.abc import Iterator

from loadpath.memo import per_run
from loadpath.model.profiles import Profile, solid
from loadpath.model.sections import Form
from loadpath.rules.loading import Rules
from loadpath.units import MM

ALLOWED_FORMS = (
    'a rolled section of the tables ("IPE 200", "HEA 200", "UPN 160", "UB 457x191x67", "W 310x60"), '
    'or in mm "90 x 315" (width x depth), "D 20", "CHS 48.3 x 3.2", "RHS 100 x 50 x 4", "SHS 100 x 5" '
    'or "L 100 x 50 x 6"'
)
INCH_MM = 25.4
POUND_PER_FOOT_KG_M = 1.488
SMALLEST_MM, LARGEST_MM = 1, 5000

START = r"(?<![^\W_])"
NUMBER = r"\d{1,4}(?:\.\d+)?"
SIZES = rf"{NUMBER}(?: ?[X/] ?{NUMBER}){{0,2}}(?!\d| ?[X/] ?\d)"
SERIES_OF = {"INP": "IPN", "UNP": "UPN", "U": "UPN", "UKB": "UB", "UKC": "UC"}
ROLLED = "IPE|IPN|INP|UPE|UPN|UNP|HE[ABM]|UK?[BC]"
ROUND_HOLLOW = "(?:[CH]F)?CHS|PIPE|ROHR|RO|BUIS|PD"
HOLLOW = f"{ROUND_HOLLOW}|(?:[CH]F)?[RS]HS|VKR|KKR|[QR]RO?|MSH|KOKER|TUBE"
PREFIXES = f"{ROLLED}|{HOLLOW}|ANGLE|UKA|RSA|FLAT|FL|PL|STRIP|ROD|RD|[WKBLDRUØ]"
LEADING = re.compile(rf"{START}({PREFIXES})[ _-]?({SIZES})")
TRAILING = re.compile(rf"{START}(?<![./])({SIZES}) ?(UK?[BC]|(?:[CH]F)?[CRS]HS)(?![A-Z])")
HE_SERIES = re.compile(rf"{START}HE[ _-]?(?:(\d{{3,4}})[ _-]?([ABM])(?![A-Z])|([ABM])[ _-]?(\d{{3,4}})(?!\d))")
LIGHTER_VARIANT = re.compile(r"[ -]?(?:AA?|O|R|V)(?![^\W_])")
PLAIN_SIZE = re.compile(rf"({NUMBER}) ?X ?({NUMBER})")
SIGNS = str.maketrans("*\N{MULTIPLICATION SIGN}\N{CYRILLIC CAPITAL LETTER HA}\N{DIAMETER SIGN},", "XXXØ.")


@per_run(4096)
def profiles_in(text: str, rules: Rules) -> tuple[Profile, ...]:
    """Every section that a text may name."""
    text = _plain(text)
    found = [*_written(LEADING.finditer(text), text), *((prefix, size) for size, prefix in TRAILING.findall(text))]
    return tuple(profile for prefix, sizes in found for profile in _profiles(prefix, sizes, rules))


@per_run(256)
def section_named(text: str, rules: Rules) -> Profile | None:
    """The section that the whole text is the name of."""
    text = _plain(text).removesuffix("MM").strip()
    if size := PLAIN_SIZE.fullmatch(text):
        b, h = map(float, size.groups())
        return solid(f"{b:g} x {h:g}", Form.RECTANGLE, h * MM, b * MM) if _in_range([b, h]) else None
    whole = LEADING.fullmatch(text) or TRAILING.fullmatch(text)
    return next(iter(profiles_in(text, rules)), None) if whole else None


def _plain(text: str) -> str:
    text = " ".join(unicodedata.normalize("NFKC", text).upper().translate(SIGNS).split())
    return HE_SERIES.sub(lambda found: f"HE{found[2] or found[3]}{found[1] or found[4]}", text)


def _written(matches: Iterator[re.Match[str]], text: str) -> Iterator[tuple[str, str]]:
    """IPE 200 A is another section than IPE 200."""
    for found in matches:
        if not (found[1] == "IPE" and LIGHTER_VARIANT.match(text, found.end())):
            yield found[1], found[2]


def _in_range(sizes: list[float]) -> bool:
    return all(SMALLEST_MM <= size <= LARGEST_MM for size in sizes)


def _profiles(prefix: str, written: str, rules: Rules) -> list[Profile]:
    sizes = [float(size) for size in re.findall(NUMBER, written)]
    if not _in_range(sizes):
        return []
    if prefix == "W":
        return _wide_flanges(sizes, rules)
    if re.fullmatch(f"{ROLLED}|U", prefix):
        name = f"{SERIES_OF.get(prefix, prefix)} {_joined(sizes, 'x')}"
        return [rules.catalogue.profiles[name]] if name in rules.catalogue.profiles else []
    profile = _by_dimensions(prefix, sizes)
    return [profile] if profile else []


def _wide_flanges(sizes: list[float], rules: Rules) -> list[Profile]:
    """W 310x60 gives the nominal depth and the mass, and W 12x40 the same in inches and pounds."""
    depth, mass = sizes[0], sizes[-1]
    if depth < 50:
        depth, mass = depth * INCH_MM, mass * POUND_PER_FOOT_KG_M
    found = []
    for name, profile in rules.catalogue.profiles.items():
        if len(sizes) > 1 and name.startswith("W "):
            its_depth, _, its_mass = map(float, name[2:].split("x"))
            if abs(its_depth / depth - 1) < 0.03 and abs(its_mass / mass - 1) < 0.02:
                found.append((abs(its_mass - mass), profile))
    return [profile for _, profile in sorted(found, key=lambda pair: pair[0])]


def _by_dimensions(prefix: str, sizes: list[float]) -> Profile | None:
    if len(sizes) == 1:
        d = sizes[0]
        return solid(f"D {d:g}", Form.CIRCLE, d * MM, d * MM) if prefix in ("D", "R", "RD", "ROD", "Ø") else None
    if prefix in ("FLAT", "FL", "PL", "STRIP"):
        b, h = min(sizes), max(sizes)
        return solid(f"{b:g} x {h:g}", Form.RECTANGLE, h * MM, b * MM) if len(sizes) == 2 else None
    h, b, t = max(sizes[:-1]), min(sizes[:-1]), sizes[-1]
    if 4 * t > b:
        return None
    if prefix in ("L", "ANGLE", "UKA", "RSA"):
        return _walled(f"L {_joined([h, b, t])}", Form.ANGLE, h, b, t)
    if re.fullmatch(f"{ROUND_HOLLOW}|B|Ø", prefix) or (prefix == "TUBE" and len(sizes) == 2):
        return _walled(f"CHS {_joined([h, t])}", Form.TUBE, h, h, t) if len(sizes) == 2 else None
    if not re.fullmatch(f"{HOLLOW}|K", prefix) or (len(sizes) == 2 and prefix == "RHS" and 8 * t > b):
        return None
    name = f"SHS {_joined([h, t])}" if h == b else f"RHS {_joined([h, b, t])}"
    if prefix.startswith("HF") or prefix in ("VKR", "MSH"):
        return _walled(f"HF{name}", Form.BOX, h, b, t, inner=t, outer=1.5 * t)  # EN 10210-2
    outer = min(t * (2 if t <= 6 else 2.5 if t <= 10 else 3), 0.49 * b)  # EN 10219-2, which leaves the less steel
    return _walled(name, Form.BOX, h, b, t, inner=outer - t, outer=outer)


def _walled(name: str, form: Form, h: float, b: float, t: float, inner: float = 0, outer: float = 0) -> Profile:
    return Profile(name=name, form=form, h=h * MM, b=b * MM, t_w=t * MM, t_f=t * MM, r=inner * MM, r_outer=outer * MM)


def _joined(sizes: list[float], sign: str = " x ") -> str:
    return sign.join(f"{size:g}" for size in sizes)
