"""The outputs of `loadpath thermal` that are text: the page, the summary and the JSON."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from html import escape
from pathlib import Path

from loadpath.physics.moisture import MONTHS
from loadpath.physics.results import BuildUpResult, ThermalResults
from loadpath.report.text import counted, one_line, printable
from loadpath.report.thermal_drawing import profile_svg
from loadpath.results import Check
from loadpath.review.wording import figure, ratio, words

STYLE = """body{font:14px/1.45 system-ui,sans-serif;color:#1c2530;max-width:900px;margin:24px auto;padding:0 16px}
h1{font-size:24px}h2{font-size:18px;margin-top:28px;border-top:1px solid #c3c9d0;padding-top:14px}
table{border-collapse:collapse;width:100%;margin:10px 0}
td,th{padding:3px 8px 3px 0;text-align:left;vertical-align:top;
border-bottom:1px solid #dde1e6;overflow-wrap:break-word}th{border-color:#1c2530}.n{text-align:right;white-space:nowrap}
.fail{color:#b34700}small,.muted{color:#59636e}
svg{width:100%;font:11px system-ui,sans-serif}section{break-inside:avoid}"""


def thermal_json(results: ThermalResults) -> bytes:
    return json.dumps(asdict(results), ensure_ascii=False, indent=1).encode("utf-8", "replace") + b"\n"


def _totals(results: ThermalResults) -> Iterator[str]:
    r, loss, energy = results, results.heat_loss, results.energy
    yield (
        f"{r.heated_area_m2:.0f} m2 heated on {counted(r.storeys, 'storey')}, {r.volume_m3:.0f} m3, inside an "
        f"envelope of {r.envelope_m2:.0f} m2."
    )
    if loss:
        yield (
            f"Heat loss {loss.total_W_K:.0f} W/K: fabric {loss.fabric_W_K:.0f}, bridges "
            f"{loss.bridges_W_K:.0f}, leakage "
            f"{loss.leakage_W_K:.0f}, ventilation {loss.ventilation_W_K:.0f}. That is "
            f"{loss.design_W / 1000:.1f} kW at {loss.design_difference_K:g} K."
        )
    if energy and energy.E_value:
        yield (
            f"E-value {energy.E_value} "
            f"kWh/m2{f', class {energy.energy_class}' * bool(energy.energy_class)}. This is no energy certificate."
        )


def _U(each: BuildUpResult) -> str:
    return "unknown" if each.U_W_m2K is None else f"{each.U_W_m2K:.3f}"


def thermal_summary(results: ThermalResults, paths: Sequence[Path]) -> str:
    rows = (
        f"{each.mark:<4}{words(each.kind):<24}{each.area_m2:>7.1f} m2  U "
        f"{_U(each):<8}{words(each.status):<12}{one_line(each.name)[:50]}"
        for each in results.build_ups
    )
    later = (*(f"{each.severity.capitalize()}: {each.title}" for each in results.findings), *results.warnings)
    written = f"Written: {', '.join([str(paths[0]), *(path.name for path in paths[1:])])}"
    return "\n".join([*_totals(results), "", *rows, "", *map(one_line, (*later, written)), ""])


def _text(text: str) -> str:
    return escape(printable(text))


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A heading that starts with ">" is that of a column of numbers."""

    def line(tag: str, cells: Iterable[str]) -> str:
        kinds = (' class="n"' * heading.startswith(">") for heading in headings)
        return (
            "<tr>"
            f"{''.join(f'<{tag}{kind}>{_text(cell)}</{tag}>' for kind, cell in zip(kinds, cells, strict=True))}</tr>"
        )

    return (
        "<table>"
        f"{line('th', (each.removeprefix('>') for each in headings))}{''.join(line('td', row) for row in rows)}</table>"
    )


def _list(lines: Iterable[str]) -> str:
    return f"<ul>{''.join(f'<li>{_text(line)}</li>' for line in lines)}</ul>"


def _check(check: Check) -> str:
    fails, sides = (
        (check.utilisation or 0) > 1,
        " against ".join(figure(v) for v in (check.effect, check.resistance) if v),
    )
    head = (
        f"{words(check.id.partition('.')[2]).capitalize()}: {ratio(check.utilisation or 0)}, "
        f"{'fails' if fails else 'holds'}"
    )
    where, values = ", ".join(filter(None, (check.clause, check.combination))), ", ".join(map(figure, check.values))
    return (
        f'<p><b class="{"fail" * fails}">{_text(head)}</b> <small>{_text(where)}</small><br>'
        f"{_text(check.formula)}: {_text(sides)}<br><small>{_text(values)}</small></p>"
    )


def _section(each: BuildUpResult) -> Iterator[str]:
    yield f"<section><h2>{_text(f'{each.mark} {words(each.kind).capitalize()}: {each.name}')}</h2>"
    verdict = f"{words(each.status).capitalize()}. {each.reason.replace('`', '')}"
    yield f'<p class="{each.status}">{_text(verdict)} U = {_U(each)} W/m²K over {each.area_m2:.1f} m².</p>'
    if each.layers:
        rows = (
            [
                layer.material + ", not counted" * (not layer.is_counted),
                *(
                    f"{size:.4g}" if size else ""
                    for size in (
                        layer.thickness_mm,
                        layer.lambda_W_mK,
                        layer.R_m2K_W,
                        layer.s_d_m,
                        100 * layer.stud_share,
                    )
                ),
            ]
            for layer in each.layers
        )
        yield _table(["From the outside in", ">mm", ">λ W/mK", ">R m²K/W", ">s_d m", ">Studs %"], rows)
    if profile := each.profile:
        yield profile_svg(profile, [layer for layer in each.layers if layer.is_counted])
        if any(profile.water_g_m2):
            yield _table(
                ["Water, g/m²", *(f">{month[:3]}" for month in MONTHS)],
                [["", *(f"{g:.0f}" for g in profile.water_g_m2)]],
            )
    yield from map(_check, each.checks)
    yield _list((*each.questions, *each.assumptions))
    yield f"<small>{_text(', '.join(each.elements))}</small></section>"


def thermal_page(results: ThermalResults) -> bytes:
    title, energy = _text(f"Heat and moisture: {', '.join(results.models)}"), results.energy
    rows = (
        [
            b.mark,
            words(b.kind),
            b.name,
            f"{b.area_m2:.1f}",
            _U(b),
            b.U_from,
            f"{b.area_m2 * (b.U_W_m2K or 0):.1f}",
            words(b.status),
        ]
        for b in results.build_ups
    )
    parts = [
        '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">',
        """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">""",
        f"<title>{title}</title><style>{STYLE}</style><h1>{title}</h1>",
        f'<p class="muted">loadpath {_text(results.version)}. An aid to review, and no energy certificate.</p>',
        _list((*_totals(results), *results.warnings)),
        _table(["Mark", "Kind", "Build-up", ">m²", ">U W/m²K", "From", ">W/K", "Verdict"], rows),
        "<h2>Findings</h2>",
        _list([f"{each.title}. {each.suggestion}" for each in results.findings] or ["None."]),
    ]
    if energy:
        parts += [f"<h2>{_text(energy.rules)}</h2><p>{_text(energy.note)}</p>", *map(_check, energy.checks)]
        parts += [
            _table(["Use", ">kWh a year"], ([words(name), f"{kWh:.0f}"] for name, kWh in energy.kWh.items()))
        ] * bool(energy.kWh)
    parts += [
        *(part for each in results.build_ups for part in _section(each)),
        "<h2>Assumed</h2>",
        _list(results.assumptions),
    ]
    return "\n".join(parts).encode()


def thermal_properties(build_ups: Sequence[BuildUpResult]) -> dict[str, dict[str, str | float]]:
    """By GlobalId, of the largest opaque build-up that it is a part of."""
    found: dict[str, dict[str, str | float]] = {}
    for each in sorted((b for b in build_ups if b.kind not in ("window", "door")), key=lambda b: b.area_m2):
        values: dict[str, str | float] = {
            "Status": each.status.value,
            "Reason": each.reason,
            "BuildUp": each.mark,
            "Kind": each.kind,
        }
        values |= {"UValue": each.U_W_m2K, "UValueFrom": each.U_from} if each.U_W_m2K else {}
        found |= dict.fromkeys(
            each.elements, values | {"Assumptions": " | ".join((*each.questions, *each.assumptions))}
        )
    return found
