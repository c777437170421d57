// The calculation sheet of one element.

const GREEK = {
  alpha: "α", beta: "β", gamma: "γ", delta: "δ", Delta: "Δ", epsilon: "ε", zeta: "ζ", eta: "η", theta: "θ", kappa: "κ", lambda: "λ", mu: "μ",
  nu: "ν", xi: "ξ", pi: "π", rho: "ρ", sigma: "σ", tau: "τ", phi: "φ", Phi: "Φ", chi: "χ", psi: "ψ", omega: "ω",
};
const SIGNS = { "<=": "≤", ">=": "≥", "sqrt(": "√(", " - ": " − " };
const greekOf = (word) => (Object.hasOwn(GREEK, word) ? GREEK[word] : word);
const unitOf = (unit) => unit.replace(/(?<=m)[234]/g, (power) => "²³⁴"[power - 2]).replace(/^deg$/, "°");
const numberOf = (value) => String(Math.abs(value) >= 1e4 ? Math.round(value) : Number(value.toPrecision(4))).replace("-", "−");
const amountOf = ({ value, unit }) => `${numberOf(value)}\u00a0${unitOf(unit)}`.trim();
const spoken = (id) => id.replace(/[._]/g, " ").replace(/^./, (first) => first.toUpperCase());

// Sets "sigma_m,d <= l^2" with Greek letters, subscripts and powers. A name in quotes is the model's, and stays as it is.
function typeset(text) {
  const pattern = /"[^"]*"|([A-Za-z]+)('?)(?:_(\w+(?:,\w+)*))?|\^(\([^()]*\)|-?\d+(?:\.\d+)?|[A-Za-z]+)|[^"A-Za-z^]+|./g;
  const signed = text.replace(/"[^"]*"|<=|>=|sqrt\(| - /g, (found) => SIGNS[found] ?? found);
  return [...signed.matchAll(pattern)].map(([all, word, prime, sub, power]) => {
    if (power) return el("sup", {}, greekOf(power.replace(/^\(|\)$/g, "").replace("-", "−")));
    if (!word) return all;
    const base = greekOf(word), isSymbol = sub || base !== word || (base.length === 1 && base !== "m");
    return [isSymbol ? el("var", {}, base) : base, prime && "′", sub && el("sub", {}, sub.split(/[,_]/).map(greekOf).join(","))];
  });
}

// A sentence, with the project file's keys set as code.
const prose = (text) => text.split(/`([^`]+)`/).map((part, k) => (k % 2 ? el("code", {}, part) : part.replace(/(?<=[ /]m?m)[23]\b/g, (power) => "²³"[power - 2])));

function utilisationOf({ utilisation, effect }) {
  if (utilisation == null) return effect ? el("span", { class: "use over" }, "fails ✕") : el("span", { class: "use open" }, "? not checked");
  return el("span", { class: utilisation > 1 ? "use over" : "use" }, `${ui.utilisation(utilisation)} ${utilisation > 1 ? "✕" : "✓"}`);
}

function checkBlock(check, governs) {
  const { effect, resistance, utilisation } = check, term = (value) => [typeset(value.symbol), " = ", amountOf(value)];
  return el("div", { class: "check" },
    el("div", { class: "check-head" }, el("b", {}, spoken(check.id)), el("span", {}, check.clause, governs && " · governs"), utilisationOf(check)),
    check.combination && el("p", { class: "remark" }, "Under ", typeset(check.combination)),
    check.formula && el("p", { class: "formula" }, typeset(check.formula)),
    check.values.length > 0 && el("div", { class: "values" }, check.values.map((value) => el("span", {}, term(value)))),
    effect && resistance && el("p", { class: "formula result" }, term(effect), (utilisation ?? 2) > 1 ? "  >  " : "  ≤  ", term(resistance)),
    check.reason && el("p", {}, prose(check.reason)));
}

// The keys that would settle a sentence are for the project file, and not for a sheet.
function withoutKeys(text, app) {
  return text.replace(/ \(([^()]+)\)\.$/, (all, keys) => (keys.split(", ").every((key) => app.data.labels.includes(key)) ? "." : all));
}

function ledgerTables(i, app) {
  const { ledgers, figures } = app.data.sheets;
  if (!ledgers[i]) return [];
  const [on, off, earth] = ledgers[i].slice(0, 3).map((rows) => rows.map(([other, k]) => ({ other, text: figures[k][0], load: figures[k][1] })));
  const [combination, terms] = figures[ledgers[i][3]], columns = [0, 1, 2, 3].filter((k) => !k || [...on, ...off].some((row) => row.load[k]));
  const cell = (value) => el("td", { class: "n" }, value ? figureOf(value) : "–");
  const table = (heading, rows) => rows.length > 0 && el("table", { class: "figures" },
    el("thead", {}, el("tr", {}, el("th", {}, heading), columns.map((k) => el("th", { class: "n" }, typeset(`${Object.values(PLAN_ACTIONS)[k]}_k`), " kN")))),
    el("tbody", {}, rows.map(({ other, text, load }) => el("tr", {},
      el("td", {}, other == null ? prose(text.replaceAll(" x ", " × ")) : [app.link(other), text && [", ", typeset(text)]]), columns.map((k) => cell(load[k])))),
    rows.length > 1 && el("tr", { class: "sum" }, el("td", {}, "In all"), columns.map((k) => cell(rows.reduce((sum, row) => sum + row.load[k], 0))))));
  const design = terms.reduce((sum, [, factor, kN]) => sum + factor * kN, 0);
  return [table("It carries", on), table("It rests on", off), table("Besides, in the checks", earth),
    design !== 0 && [el("p", { class: "formula" }, typeset(combination), " = ", terms.map(([, factor, kN]) => `${factor} × ${figureOf(kN)}`).join(" + "), ` = ${figureOf(design)} kN`),
      el("p", { class: "remark" }, "Its whole design load. Imposed load is here in the pattern that is worst for it, and snow and wind in the case that is named.")]];
}

function systemBlock(system) {
  return el("figure", {}, el("figcaption", {}, el("b", {}, typeset(system.combination)),
    system.check ? `, the combination of “${spoken(system.check)}”` : ", the combination with the greatest force"),
  drawSystem(system), el("p", { class: "remark" }, system.remark));
}

function renderSheet(container, i, app) {
  const element = app.element(i), { checks, conditions, assumptions } = element, { systems, of, pieces } = app.data.sheets;
  const part = (heading, ...children) => children.flat().some(Boolean) && [el("h3", {}, heading), children];
  const list = (lines) => lines.length > 0 && el("ul", {}, lines.map((line) => el("li", {}, prose(withoutKeys(line, app)))));
  const drawn = (of[i] ?? []).map((k) => systemBlock(systems[k]));
  const facts = {
    "Taken as": spoken(element.role), Section: element.section.replace(" x ", " × "), Material: element.material, Storey: element.storey,
    "Tributary area": element.tributary_area_m2 > 0 && `${figureOf(element.tributary_area_m2)} m²`,
  };
  const why = element.role ? assumptions.slice(0, 1) : [];
  container.append(el("article", { class: "calculation" },
    el("h2", {}, app.label(i)),
    el("p", { class: "remark" }, `${element.ifc_class} · ${element.guid} · ${element.model}`),
    el("div", { class: "verdict", style: `border-color:${app.colour(i)}` },
      el("div", { class: "check-head" }, app.badgeOf(i), el("span", {}, CERTAINTIES[element.certainty]),
        element.utilisation != null && el("b", {}, `Utilisation ${ui.utilisation(element.utilisation)}`)),
      el("p", {}, prose(element.reason)), element.suggestion && el("p", {}, el("b", {}, "Suggestion: "), prose(element.suggestion)),
      app.findingsOf(i).map((finding) => el("p", {}, "Finding ", findingLink(finding, app), ": ",
        finding.accepted ? [el("b", {}, "accepted. "), finding.accepted] : finding.severity === "error" ? finding.grounds : finding.title))),
    el("dl", {}, Object.entries(facts).map(([name, fact]) => fact && el("div", {}, el("dt", {}, name), el("dd", {}, fact)))),
    why.map((line) => line !== element.reason && el("p", {}, line)),
    correctionBlock(i, app),
    part("Conditions of the verdict", list(conditions)),
    part("Loads", app.data.sheets.ledgers[i] ? ledgerTables(i, app) : [
      element.part_of && app.indexOf(element.part_of) != null && el("p", {}, "It is a part of ", app.link(app.indexOf(element.part_of)), "."),
      element.supports.map(({ guid, name, load_kN }) => el("p", {}, `${figureOf(Object.values(load_kN).reduce((a, b) => a + b))} kN in all go to `, app.indexOf(guid) == null ? name : app.link(app.indexOf(guid)), "."))]),
    part("Static system and forces", drawn.length > 0 && pieces[i] && el("p", { class: "remark" },
      `The element is in ${pieces[i]} pieces, and ${drawn.length} of them are drawn, the largest first. Each check is that of the worst piece.`), drawn),
    part("Tributary areas", drawTributaries(i, app)),
    part("Checks", checks.map((check) => checkBlock(check, check.id === element.governing_check && check.utilisation != null))),
    part(`By ${app.data.results.comparison?.code}, for comparison`, (app.data.results.comparison?.rows ?? []).filter((row) => row.guid === element.guid).map((row) => checkBlock(row.check))),
    part("Assumptions", list(assumptions.filter((line) => !conditions.includes(line) && !why.includes(line))))));
}

// The drawings of a calculation sheet. Each is FIGURE.width wide, with the member between the same two margins.

const FIGURE = { width: 560, left: 84, right: 530 };

const figure = (height, name, ...children) =>
  svg("svg", { class: "drawing", viewBox: `0 0 ${FIGURE.width} ${height}`, role: "img", "aria-label": name }, children);
const alongFigure = (from, to) => (x) => FIGURE.left + ((x - from) / (to - from || 1)) * (FIGURE.right - FIGURE.left);
const arrowDown = (x, from, to, style) => svg("path", { class: style, d: `M${x} ${from}V${to}m-2.5 -5l2.5 5l2.5 -5` });

function figureWriter(height) {
  const place = labelPlacer(FIGURE.width, height);
  return (text, x, y) => {
    const w = 5.8 * text.length, found = place(w, 10, [[Math.min(x, FIGURE.width - w / 2), y]]);
    return found && svg("text", { class: "label", x: found[0], y: y + 4 }, text);
  };
}

function figureName(symbol, unit, y) {
  const [base, sub] = symbol.split("_");
  return [svg("text", { x: 0, y, class: "name" }, base, sub && svg("tspan", { dy: 3, "font-size": 10 }, sub)), svg("text", { x: 0, y: y + 16 }, unit)];
}

function drawLoad([steps, points], X, base, depth, write) {
  const most = Math.max(...steps.map((step) => Math.abs(step[2]))), rise = (q) => Math.max(3, (depth * Math.abs(q)) / most);
  const top = base - (steps.length ? depth + 26 : 26), largest = (rows) => [...rows].sort((a, b) => Math.abs(b.at(-1)) - Math.abs(a.at(-1)));
  const arrow = (x, from, value, style) => (value > 0 ? arrowDown(x, from, base, style) : svg("path", { class: style, d: `M${x} ${base}V${from}m-2.5 5l2.5 -5l2.5 5` }));
  return [
    steps.map(([a, b, q]) => {
      const w = X(b) - X(a), count = rise(q) > 8 ? Math.round(w / 24) : 0;
      return [svg("rect", { class: "load", x: X(a), y: base - rise(q), width: w, height: rise(q) }),
        Array.from({ length: count }, (_, k) => arrow(X(a) + ((k + 0.5) * w) / count, base - rise(q), q, "thin"))];
    }),
    points.map(([x, force]) => arrow(X(x), top, force, "force")),
    largest(points).map(([x, force]) => write(`${figureOf(force)} kN`, X(x), top - 8)),
    largest(steps).map(([a, b, q]) => Math.abs(q) > most / 10 && write(`${figureOf(q)} kN/m`, X((a + b) / 2), base - rise(q) - 8)),
  ];
}

function drawSupport(kind, a, b, y) {
  if (kind === "joint") return svg("circle", { class: "support", cx: a, cy: y, r: 3.5 });
  if (kind === "bed") return svg("rect", { class: "support", x: a, y: y + 2, width: b - a, height: 7 });
  if (kind === "fixed") return svg("path", { class: "support", d: `M${a} ${y - 11}v24${"m0 -5l-6 5m6 -5".repeat(4)}` });
  return svg("path", { class: "support", d: `M${a} ${y + 2}l6 11h-12zm-10 11h20` });
}

function drawDimension(a, b, y, length, write) {
  return [svg("path", { class: "thin", d: `M${a} ${y - 4}v8m0 -4H${b}m0 -4v8` }), write(`${length.toFixed(2)} m`, (a + b) / 2, y + 9)];
}

function drawBeam(system, X) {
  const y = system.load[1].length ? 78 : 52, write = figureWriter(y + 44);
  return figure(y + 44, "Static system", figureName("Load", "design", y - 18), drawLoad(system.load, X, y - 3, 26, write),
    svg("path", { class: "axis", d: `M${X(system.x[0])} ${y}H${X(system.x.at(-1))}` }),
    system.supports.map(([kind, a, b]) => drawSupport(kind, X(a), X(b), y)),
    system.spans.map(([a, b]) => drawDimension(X(a), X(b), y + 25, b - a, write)));
}

// The places of the extremes that are worth a figure, the largest first.
function peaksOf(x, high, low) {
  const most = Math.max(...high, ...low.map((v) => -v));
  const reach = (k) => Math.max((x.at(-1) - x[0]) / 8,
    ...[x.findLast((at) => at < x[k]), x.find((at) => at > x[k])].map((next) => Math.abs((next ?? x[k]) - x[k])));
  const peaks = (values, sign) => values.flatMap((v, k) =>
    (sign * v > 0.1 * most && values.every((other, j) => Math.abs(x[j] - x[k]) > reach(k) || sign * (v - other) > (j < k ? 0 : -1e-9)) ? [[k, v]] : []));
  return [...peaks(high, 1), ...peaks(low, -1)].sort((a, b) => Math.abs(b[1]) - Math.abs(a[1])).slice(0, 10);
}

// Between stations, a sagging moment follows the parabola of the line load `q`, and never passes its peak.
function forcePaths(x, high, low, at, q = () => 0) {
  const peak = Math.max(...high);
  const line = (values) => values.map((v, k) => {
    if (!k) return at(x[0], v);
    const middle = (x[k - 1] + x[k]) / 2, chord = (values[k - 1] + v) / 2;
    const bow = v > 0 || values[k - 1] > 0 ? Math.min((q(middle) * (x[k] - x[k - 1]) ** 2) / 8, Math.abs(v - values[k - 1]) / 4, peak - chord) : 0;
    return `Q${at(middle, chord + 2 * bow)} ${at(x[k], v)}`;
  }).join("");
  return [[high, Math.max], [low, Math.min]].map(([values, side]) =>
    svg("path", { class: "effect", d: `M${at(x[0], 0)}L${line(values.map((v) => side(v, 0)))}L${at(x.at(-1), 0)}Z` }));
}

function drawDiagram({ x, load }, [symbol, unit, high, low], X) {
  const q = (at) => (symbol === "M_y" && Math.max(0, load[0].find(([a, b]) => a <= at && at <= b)?.[2] ?? 0)) || 0;
  low ??= high;
  const sign = symbol[0] === "M" ? 1 : -1; // moments go on the side in tension
  const drawn = [0, ...high, ...low].map((v) => sign * v), top = Math.min(...drawn), range = Math.max(...drawn) - top || 1;
  const Y = (v) => 18 + ((sign * v - top) / range) * 54, write = figureWriter(92);
  return figure(92, `${symbol} diagram`, figureName(symbol, unit, 42), forcePaths(x, high, low, (at, v) => [X(at), Y(v)], q),
    peaksOf(x, high, low).map(([k, v]) => write(figureOf(v), X(x[k]), Y(v) + (sign * v > 0 ? 9 : -9))));
}

function drawColumn({ x, spans, supports, load: [steps, points], diagrams }) {
  const [foot, head, axis] = [225, 60, 70], write = figureWriter(265);
  const Y = (at) => foot - (Math.min(1, Math.max(0, (at - x[0]) / (x.at(-1) - x[0] || 1)))) * (foot - head);
  const room = Math.min(190, (FIGURE.width - 170) / (diagrams.length || 1)), levels = new Map();
  for (const [at, force] of points) {
    const y = [...levels.keys()].find((other) => Math.abs(other - Y(at)) < 25) ?? Y(at);
    levels.set(y, (levels.get(y) ?? 0) + force);
  }
  return figure(265, "Static system and forces", svg("path", { class: "axis", d: `M${axis} ${foot}V${head}` }),
    supports.map(([kind, at]) => (kind === "held" ? svg("path", { class: "support", d: `M${axis - 2} ${Y(at)}l-10 -5v10zm-13 -8v16` }) : drawSupport(kind, axis, axis, Y(at)))),
    [...levels].map(([y, force]) => [arrowDown(y > head + 5 ? axis + 7 : axis, y - 26, y - 2, "force"), write(`${figureOf(force)} kN`, axis + 40, y - 16)]),
    spans.map(([a, b]) => [svg("path", { class: "thin", d: `M38 ${Y(a)}h8m-4 0V${Y(b)}m-4 0h8` }), write(`${(b - a).toFixed(2)} m`, 20, Y((a + b) / 2))]),
    steps.length > 0 && write(`${figureOf(Math.max(...steps.map((step) => step[2])))} kN/m`, axis + 36, (foot + head) / 2),
    diagrams.map(([symbol, unit, high, low], n) => {
      low ??= high;
      const least = Math.min(0, ...low), range = Math.max(0, ...high) - least || 1, left = 170 + n * room;
      const X = (v) => left + 22 + ((v - least) / range) * Math.min(70, room - 50);
      return [svg("g", { transform: `translate(${left + 22} 0)` }, figureName(symbol, unit, 16)), forcePaths(x, high, low, (at, v) => [X(v), Y(at)]),
        peaksOf(x, high, low).map(([k, v]) => write(figureOf(v), X(v), Y(x[k]) + (Y(x[k]) > foot - 20 ? 10 : -9)))];
    }));
}

function drawWall({ elevation, load, actions }) {
  const [u0, z0, u1, z1] = boxOf(elevation), X = alongFigure(u0 / 100, u1 / 100);
  const height = Math.min(130, ((z1 - z0) / (u1 - u0)) * (FIGURE.right - FIGURE.left));
  const row = (symbol, unit, each, depth) => {
    const base = depth + (each[1].length ? 46 : 20);
    return figure(base + 4, `${symbol} along the foot`, figureName(symbol, unit, base - 18), drawLoad(each, X, base, depth, figureWriter(base)),
      svg("path", { class: "axis", d: `M${FIGURE.left} ${base}H${FIGURE.right}` }));
  };
  return [
    figure(height + 36, "Elevation", figureName("Elevation", `${((z1 - z0) / 100).toFixed(2)} m high`, height / 2),
      svg("path", { class: "face", d: ringsPath(elevation, (u, z) => [X(u / 100), 4 + ((z1 - z) / (z1 - z0)) * height]) }),
      drawDimension(FIGURE.left, FIGURE.right, height + 16, (u1 - u0) / 100, figureWriter(height + 36))),
    row("Foot load", "design", load, 40),
    Object.entries(actions).map(([action, each]) => row(`${PLAN_ACTIONS[action]}_k`, action.replace("_", " "), each, 16)),
  ];
}

function drawSystem(system) {
  if (system.kind === "wall") return drawWall(system);
  if (system.kind === "column") return drawColumn(system);
  const places = [system.x[0], system.x.at(-1), ...system.supports.flatMap(([, a, b]) => [a, b]), ...system.load[0].flatMap(([a, b]) => [a, b])];
  const X = alongFigure(Math.min(...places), Math.max(...places));
  return [drawBeam(system, X), system.diagrams.map((diagram) => drawDiagram(system, diagram, X))];
}

function drawTributaries(i, app) {
  return unpackedPlans(app).map(({ marks }) => {
    const own = marks.filter((mark) => mark.i === i && mark.areas.length);
    if (!own.length) return null;
    const supports = new Set(own.flatMap((mark) => mark.areas.map((area) => area.to)));
    const shown = marks.filter((mark) => mark.i === i || (supports.has(mark.i) && mark.kind !== "plate"));
    const view = fittedView(own, FIGURE.width, 380, 28), box = boxOf(own.map((mark) => mark.box)), height = (box[3] - box[1]) * view.scale + 56;
    const drawing = figure(height, "Tributary areas", drawPlan(shown, view, FIGURE.width, height, "areas", app));
    drawing.addEventListener("click", (event) => selectOnPlan(event, app));
    return drawing;
  }).filter(Boolean);
}
