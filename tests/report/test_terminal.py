from io import BytesIO, StringIO, TextIOWrapper
from pathlib import Path

import pytest

from loadpath.report.terminal import summary
from loadpath.report.text import write_to
from loadpath.report.watch import PlainLines, watching
from loadpath.results import Balance, OpenQuestion, Status
from tests.report.made import finding, result, results


@pytest.fixture(autouse=True)
def _plain_environment(monkeypatch):
    for name in ("FORCE_COLOR", "TTY_COMPATIBLE", "TTY_INTERACTIVE"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("TERM", "xterm")


def shown(*elements, **fields):
    return summary(results(*elements, **fields), [Path("out/results.json")], StringIO())


@pytest.mark.parametrize(
    ("statuses", "verdict"),
    [
        (["pass", "fail", "unsupported", "non_structural"], "2 of 3 structural elements fail or are unsupported"),
        (["pass", "conditional", "not_checked"], "1 of 3 could not be checked"),
        (["pass", "conditional"], "1 of 2 hold only on conditions"),
        (["non_structural"], "Nothing was checked"),
        ([], "Nothing was checked"),
        (["pass", "non_structural"], "Every structural element passes"),
    ],
)
def test_the_verdict_claims_no_more_than_was_shown(statuses, verdict):
    assert verdict in shown(*(result(n, Status(status)) for n, status in enumerate(statuses)))


def test_a_bad_building_still_fits_one_screen():
    many = tuple(f"Line {n}" for n in range(100))
    elements = [result(n, conditions=("Grade C24", f"Rare {n}")) for n in range(50)]
    text = shown(
        *elements,
        findings=(finding(1, suggestion="Use more. " * 40),) * 90,
        assumptions=many,
        warnings=many,
        not_covered=("Wind", "Fire"),
        questions=(OpenQuestion(id="a", text="What grade?", key="grade", assumed="C24", decides=50),) * 30,
    )
    assert len(text.splitlines()) <= 34
    for part in ("50 fail", "joists fail", "86 more", "50 verdicts: What grade?", "Wind; Fire", "results.json"):
        assert part in text


def test_findings_show_their_id_change_and_what_to_do():
    findings = (
        finding(1, change="worse", suggestion="Use [bold]45 x 195."),
        finding(2, change="same", accepted="Propped"),
    )
    wind = {"wind_x": Balance(applied_kN=40, grounded_kN=40, stranded_kN=0)}
    wind["wind_y"] = Balance(applied_kN=20, grounded_kN=15, stranded_kN=5)
    text = shown(findings=findings, fixed=(finding(change="fixed"),), horizontal_balance=wind)
    for part in (
        "0d5c9a7e  WORSE Level 1",
        "Use [bold]45",
        "Propped",
        "0 new, 1 worse, 1 same, 1 fixed",
        "1 error open",
    ):
        assert part in text
    (line,) = (line for line in text.splitlines() if "horizontal" in line)
    assert "5.0 stranded (wind y)" in line


def test_model_text_is_neither_markup_nor_a_control_sequence():
    name = "[bold]:smile:[/x]\x1b[2J\x9b\u202e"
    text = shown(result(1, name=name), models=(name,), findings=(finding(title=name),), warnings=(name,))
    assert text.count("[bold]:smile:[/x][2J") == 4
    assert not {"\x1b", "\x9b", "\u202e"} & set(text)


@pytest.mark.parametrize(("grounded", "alarm"), [(89.95, False), (89.8, True), (90.2, True), (float("nan"), True)])
def test_a_balance_that_fails_says_so(grounded, alarm):
    text = shown(balance={"snow": Balance(applied_kN=100, grounded_kN=grounded, stranded_kN=10)})
    assert "10.0 stranded" in text
    assert ("OUT OF BALANCE" in text) == alarm


def test_a_stream_that_cannot_encode_a_name():
    stream = TextIOWrapper(BytesIO(), encoding="ascii")
    write_to(stream, "Väli 梁")
    assert stream.buffer.getvalue() == b"V?li ?"


def test_plain_progress_is_quiet_on_short_runs_and_sparse_on_long_ones():
    stream = StringIO()
    progress = PlainLines(stream, iter([0, 2.9, 3, 22.9, 23, 24, 26]).__next__)
    for done, stage in enumerate(["Reading"] * 4 + ["Checking"] * 2):
        progress(stage, done, 9)
    assert stream.getvalue().splitlines() == ["Reading: 1 of 9", "Reading: 3 of 9", "Checking: 5 of 9"]


def test_a_terminal_gets_a_bar():
    class Terminal(StringIO):
        def isatty(self):
            return True

    with watching(stream := Terminal()) as progress:
        progress("Reading [a]", 1, 2)
    assert "Reading [a]" in stream.getvalue()
    assert "50%" in stream.getvalue()
