"""Equal members share their outcomes, but only while all that the outcome depends on is equal."""

import os

import pytest

from benchmarks.frames import timber_frame
from loadpath.checks.inputs import Known
from tests.buildings import checked

PROJECT = """
[site]
wind_m_s = 0

[[override]]
select = "IfcBeam, Name=/Joist 1-0-0-4/"
service_class = 3

[[override]]
select = "IfcBeam, Name=/Joist 1-0-0-5/"
check_vibration = false

[[override]]
select = "IfcSlab, Name=/Deck 2-0-0/"
service_class = 2

[[override]]
select = "IfcSlab, Name=/Deck 3-0-0/"
imposed_kN_m2 = 5
"""


def test_sharing_changes_no_result(monkeypatch, tmp_path):
    shared = checked(timber_frame(1), tmp_path, PROJECT)
    for changed in ("Joist 1-0-0-4", "Joist 1-0-0-5"):
        assert shared[changed].checks != shared["Joist 1-0-0-3"].checks
    assert shared["Deck 2-0-0"].checks != shared["Deck 1-0-0"].checks
    monkeypatch.setattr(Known, "key_for", lambda *_: os.urandom(32))
    alone = checked(timber_frame(1), tmp_path, PROJECT)
    for name, own in alone.items():
        assert (shared[name].status, shared[name].conditions) == (own.status, own.conditions), name
        assert [each.id for each in shared[name].checks] == [each.id for each in own.checks], name
        expected = pytest.approx([each.utilisation for each in own.checks], rel=1e-5)
        assert [each.utilisation for each in shared[name].checks] == expected, name
