"""Someone else's viewpoint, in the version of the archive that it goes into."""

from contextlib import suppress
from itertools import product

from lxml import etree

from loadpath.report.bcf.nodes import Node, child, parsed, xml

_FIELD_OF_VIEW = (45.0, 60.0)  # what 2.1 allows


def viewpoint_in(version: str, content: bytes) -> bytes:
    """As it came, unless it has something of the other version."""
    root = parsed(content)
    before = xml(root)
    (_to_old if version == "2.1" else _to_new)(root)
    return content if xml(root) == before else xml(root)


def _unwrap(node: Node) -> None:
    for each in list(node):
        node.addprevious(each)
    _remove(node)


def _remove(node: Node) -> None:
    if (parent := node.getparent()) is not None:
        parent.remove(node)


def _to_old(root: Node) -> None:
    for node in (*root.findall("Components/Coloring/Color/Components"), *root.findall("Bitmaps")):
        _unwrap(node)
    for node in root.findall("*/AspectRatio"):
        _remove(node)
    for node in root.findall("Bitmap/Format"):
        node.tag, node.text = "Bitmap", (node.text or "").upper()
    for node in root.findall("*/FieldOfView"):
        with suppress(ValueError):
            angle = float(node.text or "")
            allowed = min(max(angle, _FIELD_OF_VIEW[0]), _FIELD_OF_VIEW[1])
            node.text = node.text if allowed == angle else f"{allowed:g}"
    for tag in ("Lines", "Components/Selection", "Components/Visibility/Exceptions", "Components/Coloring"):
        for node in (each for each in root.findall(tag) if not len(each)):
            _remove(node)
    for components in root.findall("Components"):
        if components.find("Visibility") is None:
            place = len(components) - len(components.findall("Coloring"))
            components.insert(place, etree.Element("Visibility", DefaultVisibility="true"))
        for hints in components.findall("Visibility/ViewSetupHints"):
            components.insert(0, hints)


def _to_new(root: Node) -> None:
    for hints, visibility in product(root.findall("Components/ViewSetupHints"), root.findall("Components/Visibility")):
        visibility.insert(0, hints)
    for colour in root.findall("Components/Coloring/Color"):
        if listed := colour.findall("Component"):
            child(colour, "Components").extend(listed)
    cameras = [*root.findall("PerspectiveCamera"), *root.findall("OrthogonalCamera")]
    for camera in cameras[1:]:
        _remove(camera)
    if cameras and cameras[0].find("AspectRatio") is None:
        child(cameras[0], "AspectRatio", "1.5")
    for node in root.findall("Bitmap/Bitmap"):
        node.tag, node.text = "Format", (node.text or "").lower()
    if bitmaps := root.findall("Bitmap"):
        child(root, "Bitmaps").extend(bitmaps)
