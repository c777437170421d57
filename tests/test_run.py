"""The command under signals, closed streams, a lack of memory and faults of its own."""

import errno
import io
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import ifcopenshell
import pytest

from loadpath import cli, pipeline
from loadpath.errors import InputError
from loadpath.readings import solving
from loadpath.report import exclusion
from loadpath.report.folder import replace_all
from loadpath.report.text import write_to
from samples.builder import rectangle
from tests.bays import ground, two_walls
from tests.buildings import WEIGHTLESS, checked

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and a shell")


@pytest.fixture
def model(tmp_path):
    return str(two_walls(ground()).write(tmp_path / "model.ifc"))


def python(code, *arguments):
    return subprocess.run(
        [sys.executable, "-c", code, *map(str, arguments)], capture_output=True, text=True, check=False
    )


def listing(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


SWAP = """
import os, pathlib, sys
from loadpath.report.folder import replace_all
real, calls = pathlib.Path.replace, iter(range(9))
def replace(*arguments):
    if next(calls) == int(sys.argv[2]):
        os.kill(os.getpid(), int(sys.argv[3]))
    return real(*arguments)
pathlib.Path.replace = replace
replace_all(pathlib.Path(sys.argv[1]), dict.fromkeys("ab", b"new"))
"""


@posix
@pytest.mark.parametrize("call", range(4))
def test_a_signal_during_the_swap_never_mixes_two_runs(tmp_path, call):
    replace_all(tmp_path, dict.fromkeys("ab", b"old"))
    assert python(SWAP, tmp_path, call, int(signal.SIGKILL)).returncode == -signal.SIGKILL
    assert len({content for name, content in listing(tmp_path).items() if not name.startswith(".")}) <= 1
    replace_all(tmp_path, dict.fromkeys("ab", b"old"))
    assert python(SWAP, tmp_path, call, int(signal.SIGTERM)).returncode == -signal.SIGTERM
    assert listing(tmp_path) == dict.fromkeys("ab", b"new")


def test_a_second_run_waits_for_the_first(tmp_path, monkeypatch):
    second = threading.Thread(target=replace_all, args=(tmp_path, {"a": b"second"}))
    with exclusion.locked(tmp_path):
        second.start()
        second.join(0.3)
        assert not (tmp_path / "a").exists()
    second.join()
    monkeypatch.setattr(exclusion, "LONGEST_WAIT_S", 0.1)
    with exclusion.locked(tmp_path), pytest.raises(InputError, match="another run"):
        replace_all(tmp_path, {"a": b"third"})
    assert listing(tmp_path) == {"a": b"second"}


def test_a_folder_that_refuses_is_tried_once(tmp_path, model, monkeypatch):
    tries = []

    def refuse(path, *_, **__):
        tries.append(path)
        raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(
        os, "open", lambda path, *rest, real=os.open: real(path, *rest) if path == os.devnull else refuse(path)
    )
    assert (cli.main(["check", model, "--out", str(tmp_path / "out")]), len(tries)) == (2, 1)


@posix
@pytest.mark.parametrize(
    ("command", "status"),
    [
        ("check model.ifc >&- 2>&-", 0),
        ("check model.ifc >/dev/full 2>/dev/full", 0),
        ("check missing.ifc 2>&-", 2),
        ("--version >/dev/full", 0),
        ("schema ids >/dev/full", 2),
    ],
)
def test_closed_and_full_streams(model, command, status):
    if "full" in command and not Path("/dev/full").exists():
        pytest.skip("there is no /dev/full")
    line = f'"{sys.executable}" -m loadpath {command}'
    assert subprocess.run(line, shell=True, cwd=Path(model).parent, check=False).returncode == status


def test_a_closed_pipe_on_windows_is_no_fault():
    class Closed(io.StringIO):
        def write(self, text):
            raise OSError(errno.EINVAL, "Invalid argument")

    assert write_to(Closed(), "text") == ""


@pytest.mark.parametrize("module", ["loadpath.results", "argparse", "numpy", "ifcopenshell"])
def test_ctrl_c_during_any_import(model, module):
    code = """
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background inherits it as ignored
class Interrupting:
    def find_spec(self, name, *_):
        if name == sys.argv[1]:
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                raise ImportError("initialization failed")
sys.meta_path.insert(0, Interrupting())
from loadpath.cli import main
sys.exit(main(["check", sys.argv[2], "--out", sys.argv[2] + ".out"]))
"""
    ended = python(code, module, model)
    assert (ended.returncode, ended.stderr) == (130, "loadpath: interrupted\n")


def raising(error):
    def fail(*_):
        raise error

    return fail


@pytest.mark.parametrize("error", [MemoryError(), RuntimeError("std::bad_alloc")])
@pytest.mark.parametrize("step", ["recognise", "tie_schedule"])
def test_a_lack_of_memory_is_one_line(tmp_path, model, monkeypatch, capsys, step, error):
    monkeypatch.setattr(pipeline, step, raising(error))
    assert cli.main(["check", model, "--out", str(tmp_path / "out")]) == 2
    assert capsys.readouterr().err.splitlines()[-1].startswith("loadpath: out of memory")


@pytest.mark.parametrize(
    ("module", "step", "struck"),
    [(solving, "with_sway", "Wall W"), (pipeline, "assess_robustness", "Wall W"), (pipeline, "tie_schedule", "Floor")],
)
def test_a_fault_in_one_step_costs_only_that_step(tmp_path, monkeypatch, module, step, struck):
    monkeypatch.delenv("LOADPATH_RAISE")
    monkeypatch.setattr(module, step, raising(KeyError(7)))
    building = two_walls(ground())
    building.slab("Floor", rectangle(0, 0, 4, 6), 3, 0.2, material="Hollow core")
    found = checked(building, tmp_path, WEIGHTLESS)
    has_fault = {name for name in ("Wall W", "Floor") if any(c.id == "loadpath.fault" for c in found[name].checks)}
    assert has_fault == {struck}
    assert found[struck].status in ("not_checked", "fail")
    assert any("KeyError" in warning for warning in found.results.warnings)


def test_a_force_has_a_unit_where_the_project_has_none(tmp_path, model):
    cli.main(["check", model, "--out", str(tmp_path)])
    file = ifcopenshell.open(tmp_path / "model.checked.ifc")
    units = {each.Name: each.Unit for each in file.by_type("IfcPropertySingleValue")}
    assert (units["PermanentLoad"].Name, units["PermanentLoad"].Prefix, units["TributaryArea"]) == (
        "NEWTON",
        None,
        None,
    )


def test_schema_writes_utf_8_to_a_file(tmp_path, capsys):
    assert cli.main(["schema", "ids"]) == cli.main(["schema", "ids", "--out", str(tmp_path / "a" / "our.ids")]) == 0
    assert (tmp_path / "a" / "our.ids").read_bytes() == capsys.readouterr().out.encode()
