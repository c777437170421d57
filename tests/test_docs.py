"""Every relative link in the README and the manual leads to a file, and to a heading that the file has."""

import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

import loadpath
from docs import generate

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.+)$", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    broken = []
    for link in re.findall(r"\]\(([^)\s]+)[^)]*\)", prose(page)):
        parts = urlsplit(link)
        if parts.scheme:
            continue
        target = page.parent / unquote(parts.path) if parts.path else page
        if not target.exists() or (parts.fragment and target.suffix == ".md" and parts.fragment not in anchors(target)):
            broken.append(link)
    return broken


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve(page):
    assert broken_links(page) == []


def test_a_missing_file_or_heading_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# 2. Roles\n[a](#2-roles) [b](page.md) [c](gone.md) [d](page.md#gone)\n", encoding="utf-8")
    assert broken_links(page) == ["gone.md", "page.md#gone"]


def test_the_whole_python_interface_is_named():
    text = prose(ROOT / "docs" / "results.md").partition("## Python")[2] + generate.outputs_page()
    assert [name for name in loadpath.__all__ if not re.search(rf"`{name}[`(]", text)] == []


@pytest.mark.parametrize("name", generate.PAGES)
def test_the_generated_pages_are_up_to_date(name):
    assert (ROOT / "docs" / "reference" / name).read_text(encoding="utf-8") == generate.PAGES[name](), (
        "run python docs/generate.py"
    )


def test_the_first_review_goes_as_it_is_told(tmp_path):
    model, page = ROOT / "samples" / "post-and-beam-office" / "model.ifc", ROOT / "docs" / "start.md"
    first = loadpath.check(model)
    flagged = {(each.status, each.role) for each in first.elements if each.certainty}
    assert (len(first.findings), flagged) == (2, {("unsupported", "column"), ("fail", "beam")})
    (config := tmp_path / "project.toml").write_text(re.findall(r"```toml(.*?)```", page.read_text("utf-8"), re.S)[0])
    assert loadpath.check(model, config).findings == ()
