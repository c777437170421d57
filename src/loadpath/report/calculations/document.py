"""The whole document, in order."""

import json
from collections.abc import Sequence
from datetime import datetime
from importlib.resources import files

import typst

from loadpath.report.calculations.basis import basis_part, build_ups_part
from loadpath.report.calculations.blocks import Block, spans
from loadpath.report.calculations.lists import findings_part, schedule_parts
from loadpath.report.calculations.plans import plan_parts
from loadpath.report.calculations.records import Records
from loadpath.report.calculations.sheets import sheet_parts
from loadpath.report.headline import headline
from loadpath.report.text import one_line


def calculations_pdf(records: Records, date: datetime) -> bytes:
    template, fonts = files(__package__).joinpath("document.typ").read_bytes(), typst.Fonts()
    content = document(records, date)
    data = json.dumps(content, ensure_ascii=False)
    if missing := _without_font(sorted(each for each in set(data) if not each.isascii()), fonts):
        note = "This computer has no font for some characters of the model's names. They are given as Unicode numbers."
        data = json.dumps(content | {"note": note}, ensure_ascii=False)
        data = data.translate({ord(each): f"[U+{ord(each):04X}]" for each in missing})
    return typst.compile(template, font_paths=fonts, sys_inputs={"data": data}, timestamp=int(date.timestamp()))


def _without_font(characters: Sequence[str], fonts: typst.Fonts) -> list[str]:
    """Typst would draw an empty box and lose the character. For PDF/A it refuses, which tells us."""
    try:
        typst.compile(
            b"#sys.inputs.text", font_paths=fonts, sys_inputs={"text": " ".join(characters)}, pdf_standards=["a-2b"]
        )
    except typst.TypstError:
        if len(characters) <= 1:
            return list(characters)
        half = len(characters) // 2
        return _without_font(characters[:half], fonts) + _without_font(characters[half:], fonts)
    return []


def document(records: Records, date: datetime) -> Block:
    results, stated = records.results, records.results.basis.title_block
    name, day = stated.get("name") or ", ".join(results.models), stated.get("date") or date.date().isoformat()
    facts = {
        "Project number": stated.get("number"),
        "Address": stated.get("address"),
        "Client": stated.get("client"),
        "Office": stated.get("office"),
        "Date": day,
        "Revision": stated.get("revision", "not stated"),
        "Models": ", ".join(results.models),
        "Calculated with": f"loadpath {results.version}",
        "Outcome": f"{headline(results)[1]}.",
    }
    revision = f"revision {stated['revision']}" if "revision" in stated else ""
    return {
        "title": one_line(name),
        "name": spans(name),
        "facts": [(title, spans(fact)) for title, fact in facts.items() if fact],
        "signers": [("Engineer", spans(stated.get("engineer", ""))), ("Checker", spans(stated.get("checker", "")))],
        "footer": spans(" · ".join(filter(None, (name[:60], day[:30], revision[:30], f"loadpath {results.version}")))),
        "parts": [
            basis_part(results),
            build_ups_part(records),
            *plan_parts(records),
            *sheet_parts(records),
            *schedule_parts(records),
            findings_part(records),
        ],
    }
