"""`loadpath review`, on a server that each test starts for itself."""

import json
import shutil
import subprocess
import sys
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from loadpath import cli
from loadpath.report.html.editing import revision_of
from loadpath.report.results_json import read_results
from tests.bays import floor, ground, two_walls

SAMPLE = Path(__file__).parents[2] / "samples" / "timber-house" / "model.ifc"


@pytest.fixture
def serving(tmp_path):
    started = []

    def serve(*arguments):
        command = [sys.executable, "-m", "loadpath", "review", "model.ifc", "--no-browser", *arguments]
        started.append(subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True))
        return started[-1], started[-1].stdout.readline().strip()

    yield serve
    for process in started:
        process.kill()
        process.communicate()


def request(address, method="GET", path="", body=None, root=None, **headers):
    place = urlsplit(address)
    connection = HTTPConnection(place.hostname, place.port)
    usual = {"Origin": f"http://{place.netloc}"} if method == "POST" else {}
    given = {name: value for name, value in (usual | headers).items() if value}
    connection.request(method, (place.path if root is None else root) + path, body and json.dumps(body), given)
    with connection.getresponse() as answer:
        return answer.status, answer.read()


def small(folder):
    model = two_walls(ground())
    floor(model)
    model.write(folder / "model.ifc")


def test_from_a_first_run_to_exit_status_0_by_clicks_alone(browser, serving, tmp_path):
    shutil.copy(SAMPLE, tmp_path)
    process, address = serving()
    assert any(each.severity == "error" for each in read_results(tmp_path / "loadpath-results/results.json").findings)
    (tmp_path / "model.ifc").rename(tmp_path / "moved.ifc")  # a rerun does not read it
    page = browser.new_page()
    page.set_default_timeout(120_000)
    page.goto(address)

    def rerun():
        with page.expect_navigation():
            page.click("text=Save and rerun")
        page.wait_for_selector("#overview h1")

    def click_each(selector, then=lambda: None):
        page.wait_for_selector("#overview h1")
        while page.locator("#overview .card > div > button.more").count():
            page.click("#overview .card > div > button.more")
        while page.locator(selector).count():
            page.click(selector)
            then()

    def give_reason():
        page.fill(".finding details[open] [name=reason]", "Agreed with the engineer")
        page.click(".finding details[open] button")

    click_each(".question form button")
    (tmp_path / "project.toml").write_text("# Written meanwhile\n")
    rerun()
    click_each(".finding summary:text-is('Accept')", give_reason)
    rerun()
    assert page.inner_text("h1").startswith("No error is open")
    page.click(".finding .links .link")
    assert "Accepted" in page.inner_text("#sheet .verdict")
    page.click("text=Finish")
    assert process.wait(60) == 0
    page.close()
    assert (tmp_path / "project.toml").read_text().startswith("# Written meanwhile")
    assert {path.name for path in tmp_path.iterdir()} == {"moved.ifc", "project.toml", "loadpath-results"}
    again = ["check", tmp_path / "moved.ifc", "--config", tmp_path / "project.toml", "--out", tmp_path / "again"]
    assert cli.main(list(map(str, again))) == 0


def test_only_its_own_page_is_answered(serving, tmp_path):
    small(tmp_path)
    _, address = serving()
    place, body = urlsplit(address), {"text": "# Mine\n", "revision": revision_of("")}
    assert (place.hostname, request(address)[0]) == ("127.0.0.1", 200)
    refused = [
        request(address, root="/"),
        request(address, root=place.path[:-2] + "/"),
        request(address, "OPTIONS", root="/"),
        request(address, Host=f"example.test:{place.port}"),
        request(address, Origin="http://example.test"),
        request(address, "POST", "run", body, root="/"),
        *(request(address, "POST", "run", body, Origin=each) for each in ("http://example.test", "null", None)),
    ]
    assert refused == [(403, b"")] * len(refused)
    assert request(address, path="../model.ifc") == (404, b"")
    assert not (tmp_path / "project.toml").exists()


def test_a_file_that_was_edited_meanwhile_or_would_be_refused_is_kept(serving, tmp_path):
    small(tmp_path)
    project = tmp_path / "mine.toml"
    project.write_bytes(b"# First\r\n")
    _, address = serving("--config", "mine.toml")
    project.write_bytes(b"# Second\r\n")
    status, answer = request(address, "POST", "run", {"text": "# Stale\n", "revision": revision_of("# First\n")})
    revision = json.loads(answer)["revision"]
    assert status == 409
    for body in ({"text": "nonsense = 1", "revision": revision}, {"text": 7}, ["text"]):
        assert request(address, "POST", "run", body)[0] == 400
    assert project.read_bytes() == b"# Second\r\n"
    assert request(address, "POST", "run", {"text": "# Second\n# Third\n", "revision": revision})[0] == 200
    assert project.read_bytes() == b"# Second\r\n# Third\r\n"
