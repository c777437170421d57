"""Girders and I-joists whose flanges and web are each an element."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from loadpath.model.building import Member
from loadpath.model.materials import TIMBER_BARS, Family
from loadpath.model.sections import Form
from loadpath.model.shapes import Bar, sizes_of
from loadpath.model.source import Element, Mesh
from loadpath.recognise.limits import LARGEST_JOINT_PART, ONE_BODY, THICKEST_FLAT, THICKEST_WEB
from loadpath.recognise.members.joining import Link, joined, largest, made_of
from loadpath.recognise.members.scene import Scene, is_stated

KINDS = frozenset({"IfcBeam", "IfcColumn", "IfcMember", "IfcPlate"})
WOOD = TIMBER_BARS | {Family.BOARD}
FORMS = frozenset({Form.I_SHAPE, Form.BOX, Form.CHANNEL})


def with_built_up_bars(members: Sequence[Member], read: Callable[[Element], Sequence[Member]]) -> list[Member]:
    """`read` gives the members of an element. The pieces are read again as one body."""

    def merged(pieces: Sequence[Member]) -> Member | None:
        meshes = [piece.element.mesh for piece in pieces if piece.element.mesh]
        if len({piece.element for piece in pieces}) != len(pieces) or len(meshes) < 3:
            return None
        main = largest([piece for piece in pieces if piece.material.family is not Family.BOARD] or pieces)
        kind = "IfcColumn" if main.element.kind == "IfcColumn" else "IfcBeam"
        found = read(replace(main.element, kind=kind, mesh=_together(meshes), profile_name="", type_name=""))
        if len(found) != 1 or not isinstance(bar := found[0].shape, Bar) or bar.section.form not in FORMS:
            return None
        whole = replace(found[0], element=main.element)
        return made_of(pieces, whole, bar, "they are the flanges and the web of one section")

    scene = Scene(members)
    return joined(scene, _links(scene), merged)


def _links(scene: Scene) -> Iterator[Link]:
    flats = {member: sizes_of(member.shape) for member in scene.members if _could_be_a_flat(member)}
    flats = {
        m: size
        for m, size in flats.items()
        if size[0] <= THICKEST_FLAT and size[2] > max(LARGEST_JOINT_PART, 3 * size[1])
    }
    for a, b in scene.pairs(list(flats), ONE_BODY):
        families = {a.material.family, b.material.family}
        has_web = families == {Family.STEEL} or (families <= WOOD and min(flats[a][0], flats[b][0]) <= THICKEST_WEB)
        if has_web and a.element.assembly == b.element.assembly and _run_together(a, b):
            yield a, b


def _could_be_a_flat(member: Member) -> bool:
    shape = member.shape
    is_plain = not isinstance(shape, Bar) or shape.section.form is Form.RECTANGLE
    is_made = member.material.family is Family.STEEL or member.material.family in WOOD
    return member.element.kind in KINDS and is_plain and is_made and not is_stated(member)


def _run_together(a: Member, b: Member) -> bool:
    """Whether both reach about equally far along the longest side of their bounds."""
    boxes = np.array(
        [[*m.shape.footprint.bounds[:2], m.shape.z_min, *m.shape.footprint.bounds[2:], m.shape.z_max] for m in (a, b)]
    )
    low, high = boxes[:, :3], boxes[:, 3:]
    along = int((high - low).max(axis=0).argmax())
    common = high[:, along].min() - low[:, along].max()
    return bool(common > 0.8 * (high[:, along].max() - low[:, along].min()))


def _together(meshes: Sequence[Mesh]) -> Mesh:
    firsts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes[:-1])])
    faces = np.concatenate([mesh.faces + first for mesh, first in zip(meshes, firsts, strict=True)])
    return Mesh(np.concatenate([mesh.vertices for mesh in meshes]), faces)
