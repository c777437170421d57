// The plans. They are drawn afresh in screen pixels for each view, so lines and labels keep their size.

const PLAN_ACTIONS = { permanent: "G", imposed: "Q", snow: "S", roof_imposed: "H" };
const PLAN_ORDER = ["plate", "raft", "strip", "pad", "wall", "beam", "pile", "column"];
const PLAN_TINTS = ["#e3eef8", "#fbf0d9", "#e1f2e8", "#f5e4ee", "#e9e6f7", "#f0efe4"];
const PLAN_LABELS = { loads: "Support loads", areas: "Tributary areas", names: "Names", use: "Utilisation", none: "No labels" };

function figureOf(value) {
  const size = Math.abs(value);
  return value.toFixed(size >= 100 ? 0 : size >= 10 ? 1 : size >= 0.1 || size < 0.0005 ? 2 : 3).replace(/^-(?=[0.]+$)/, "").replace("-", "−");
}

function boxOf(rings) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of rings) ring.forEach((v, k) => {
    box[k % 2] = Math.min(box[k % 2], v);
    box[2 + (k % 2)] = Math.max(box[2 + (k % 2)], v);
  });
  return box;
}

function ringsPath(rings, at) {
  const points = (ring) => ring.flatMap((v, k) => (k % 2 ? [] : [at(v, ring[k + 1]).map((n) => n.toFixed(1)).join(" ")]));
  return rings.map((ring) => `M${points(ring).join("L")}Z`).join("");
}

// Gives a label the first of its places that is free, or none.
function labelPlacer(width, height) {
  const taken = [];
  return (w, h, places) => {
    const free = places.find(([x, y]) => x >= w / 2 && y >= h / 2 && x + w / 2 <= width && y + h / 2 <= height
      && !taken.some((t) => Math.abs(t[0] - x) < (t[2] + w) / 2 + 2 && Math.abs(t[1] - y) < (t[3] + h) / 2 + 1));
    if (free) taken.push([...free, w, h]);
    return free;
  };
}

function unpackedPlans(app) {
  const { plans, shapes, places } = app.data.plans;
  const shape = (k) => ({ rings: shapes[k], place: places[k], box: boxOf(shapes[k]) });
  return (app.unpackedPlans ??= plans.map((plan) => ({
    ...plan,
    marks: plan.marks.map(([i, kind, outline, load, length, areas = [], bays = []]) => ({
      i, kind, load, length, ...shape(outline),
      areas: areas.map(([to, k, area]) => ({ to, area, ...shape(k) })),
      bays: bays.map(([k, way]) => ({ way, ...shape(k) })),
    })).sort((a, b) => PLAN_ORDER.indexOf(a.kind) - PLAN_ORDER.indexOf(b.kind)),
  })));
}

function fittedView(marks, width, height, margin) {
  const [x0, y0, x1, y1] = boxOf(marks.map((mark) => mark.box));
  const scale = Math.min((width - 2 * margin) / Math.max(x1 - x0, 50), (height - 2 * margin) / Math.max(y1 - y0, 50));
  return { x: (x0 + x1) / 2, y: (y0 + y1) / 2, scale: Math.max(scale, 1e-4) };
}

function loadLines(mark, app) {
  const terms = app.data.plans.actions.flatMap((action, k) => (mark.load?.[k] ? [`${PLAN_ACTIONS[action]} ${figureOf(mark.load[k])}`] : []));
  if (terms.length) terms.push(`${terms.pop()} ${mark.length ? "kN/m" : "kN"}`);
  return terms.length > 2 ? [terms.slice(0, 2).join("  "), terms.slice(2).join("  ")] : terms.length ? [terms.join("  ")] : [];
}

function drawPlan(marks, view, width, height, labels, app) {
  const at = (x, y) => [width / 2 + (x - view.x) * view.scale, height / 2 - (y - view.y) * view.scale];
  const size = ({ box }) => [(box[2] - box[0]) * view.scale, (box[3] - box[1]) * view.scale];
  const seen = marks.filter(({ box }) => {
    const [left, bottom] = at(box[0], box[1]), [right, top] = at(box[2], box[3]);
    return right > 0 && left < width && bottom > 0 && top < height;
  });
  const place = labelPlacer(width, height), tints = new Map(), bodies = [], arrows = [], words = [];
  const label = (lines, shape, i, style = "") => {
    if (!lines.length || words.length > 400) return;
    const [x, y] = at(...shape.place), [across, down] = size(shape);
    const w = 6 * Math.max(...lines.map((line) => line.length)) + 4, h = 13 * lines.length;
    const turned = down > 3 * across && down > w, [bw, bh] = turned ? [h, w] : [w, h];
    const dx = (across + bw) / 2 + 3, dy = (down + bh) / 2 + 3;
    const beside = turned ? [[x - dx, y], [x + dx, y]] : across > 3 * down && across > w ? [[x, y - dy], [x, y + dy]]
      : Math.max(across, down) < w ? [[x, y + dy], [x, y - dy], [x + dx, y], [x - dx, y]] : [];
    const fromMiddle = ([px, py]) => Math.round(Math.hypot(px - width / 2, py - height / 2));
    if (turned || across > 3 * down) beside.sort((a, b) => fromMiddle(b) - fromMiddle(a));
    const found = place(bw, bh, shape.kind && shape.kind !== "plate" && beside.length ? beside : [[x, y], [x, y + h + 4]]);
    if (found) words.push(svg("text", { class: `label ${style}`, "data-element": i, transform: `translate(${found}) rotate(${turned ? -90 : 0})` },
      lines.map((line, k) => svg("tspan", { x: 0, y: 13 * k - h / 2 + 10 }, line))));
  };
  const title = (i) => `${app.label(i)}: ${STATUSES[app.element(i).status].label}`;
  for (const mark of seen) {
    const { status } = app.element(mark.i), d = ringsPath(mark.rings, at);
    const body = (style, fill) => svg("path", { d, class: style, fill, "data-element": mark.i },
      svg("title", {}, [title(mark.i), ...loadLines(mark, app)].join("\n")));
    const state = `${status} ${mark.i === app.selected ? "chosen" : ""}`;
    if (mark.kind !== "plate") {
      bodies.push(body(`member ${mark.kind} ${state}`, app.colour(mark.i)));
      continue;
    }
    bodies.push(body("floor", "#f6f7f9"));
    for (const area of mark.areas) {
      if (!tints.has(area.to)) tints.set(area.to, PLAN_TINTS[tints.size % PLAN_TINTS.length]);
      bodies.push(svg("path", { d: ringsPath(area.rings, at), class: "area", "data-element": mark.i, fill: area.to === app.selected ? "#ffd970" : tints.get(area.to) },
        svg("title", {}, `${title(mark.i)}\n${figureOf(area.area)} m² to ${app.label(area.to)}`)));
    }
    bodies.push(body(`edge ${state}`, "none"));
  }
  for (const mark of seen) {
    const { status } = app.element(mark.i);
    if (status === "fail" || status === "unsupported") label([STATUSES[status].sign], { ...mark, kind: null }, mark.i, "flag");
  }
  for (const mark of seen) if (["column", "pile"].includes(mark.kind) && Math.max(...size(mark)) > 4) place(...size(mark).map((side) => side - 2), [at(...mark.place)]);
  const drawArrows = () => {
    const pen = document.createElement("canvas").getContext("2d");
    for (const bay of seen.flatMap((mark) => mark.bays)) {
      const [x, y] = at(...bay.place), r = Math.min(20, Math.max(...size(bay)) / 4), ways = bay.way ? [bay.way] : [[1, 0], [0, 1]];
      const [w, h] = [0, 1].map((k) => 2 * r * Math.abs(bay.way?.[k] ?? 1) + 8), [across, down] = size(bay);
      const aside = Math.min(across, down) / 6, inside = new Path2D(ringsPath(bay.rings, at));
      const places = [[x, y], [x + aside, y + aside], [x - aside, y - aside]].filter((point) => pen.isPointInPath(inside, ...point, "evenodd"));
      const found = r > 6 && aside > 1 && place(w, h, places);
      if (found) arrows.push(ways.map(([u, v]) => svg("path", { class: "span", d: `M${7 - r} -4L${-r} 0H${r}l-7 4`,
        transform: `translate(${found}) rotate(${(-Math.atan2(v, u) * 180) / Math.PI})` })));
    }
  };
  drawArrows();
  const weight = (mark) => (mark.load?.[0] ?? 0) * (mark.length || 1) * (["beam", "plate"].includes(mark.kind) ? 1e-3 : 1);
  for (const mark of [...seen].sort((a, b) => weight(b) - weight(a))) {
    const { utilisation, status } = app.element(mark.i);
    if (labels === "loads") label(loadLines(mark, app), mark, mark.i);
    if (labels === "names") label([app.label(mark.i).slice(0, 28)], mark, mark.i);
    if (labels === "use") label([`${STATUSES[status].sign} ${utilisation == null ? "" : ui.utilisation(utilisation)}`], mark, mark.i);
    if (labels === "areas") for (const area of mark.areas) if (Math.min(...size(area)) > 12) label([`${figureOf(area.area)} m²`], area, area.to);
  }
  const metres = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100].find((m) => m * 100 * view.scale > 40) ?? 1000, bar = metres * 100 * view.scale;
  return svg("g", {}, bodies, arrows, words, svg("path", { class: "span", d: `M10 ${height - 14}v5h${bar}v-5` }),
    svg("text", { x: 16 + bar, y: height - 8 }, `${metres} m`));
}

function selectOnPlan(event, app) {
  const i = event.target.closest("[data-element]")?.dataset.element;
  if (i != null) app.select(Number(i));
}

function foundationTable(plan, app) {
  const { actions } = app.data.plans;
  return el("table", { class: "figures" },
    el("thead", {}, el("tr", {}, el("th", {}, "Element"), el("th", {}, "Taken as"),
      ["Length, m", ...actions.map((action) => `${PLAN_ACTIONS[action]}, ${action.replace("_", " ")}`)].map((text) => el("th", { class: "n" }, text)), el("th", {}, "Unit"))),
    el("tbody", {}, plan.marks.filter((mark) => mark.load).map((mark) => el("tr", {},
      el("td", {}, app.link(mark.i)), el("td", {}, mark.kind === "raft" ? "footing" : mark.kind), el("td", { class: "n" }, mark.length ? mark.length.toFixed(2) : ""),
      mark.load.map((load) => el("td", { class: "n" }, load ? figureOf(load) : "–")), el("td", {}, mark.length ? "kN/m" : "kN")))));
}

function renderPlans(container, app) {
  const plans = unpackedPlans(app);
  if (!plans.length) return container.append(el("p", {}, "The model has no structure to draw."));
  const canvas = svg("svg", { class: "plan drawing", role: "img", "aria-label": "Plan" }), below = el("div");
  let plan, view, queued, drag;
  const paint = () => {
    queued = false;
    const { clientWidth: width, clientHeight: height } = canvas;
    if (width) canvas.replaceChildren(drawPlan(plan.marks, view ?? fitted(), width, height, labels.value, app));
  };
  const redraw = () => (queued ||= requestAnimationFrame(paint));
  const fitted = () => fittedView(plan.marks, canvas.clientWidth, canvas.clientHeight, 60);
  const zoom = (factor, dx = 0, dy = 0) => {
    const { x, y, scale } = view ?? fitted(), next = Math.min(20, Math.max(fitted().scale / 2, scale * factor)), shift = 1 / scale - 1 / next;
    view = { x: x + dx * shift, y: y - dy * shift, scale: next };
    redraw();
  };
  const show = () => {
    [plan, view] = [plans[chooser.value], null];
    if (app.place.tab === "plans" && app.place.plan !== chooser.value) app.go({ plan: chooser.value }, false);
    below.replaceChildren(el("p", { class: "remark" }, plan.foundation
      ? "Characteristic vertical loads at the underside of each, with its own weight and without wind or reduction factors. A load in kN/m is the mean over the length. A pile cap's load is also in its piles, and that of a wall or column on a raft in the raft."
      : "A floor or roof with what holds it up. Each tint is the area that goes to one support, and half arrows show the span. Loads are characteristic, from this floor and all that stands on it, and in kN/m as the mean over the length.",
    " G permanent, Q imposed, S snow, H roof imposed. Zoom in for more labels; click an element for its sheet."), plan.foundation ? foundationTable(plan, app) : "");
    paint();
  };
  const level = ({ level }) => (level == null ? "" : ` (${level < 0 ? "−" : "+"}${Math.abs(level).toFixed(2)} m)`);
  const chooser = el("select", { "aria-label": "Plan", onchange: show }, plans.map((each, k) => el("option", { value: k }, each.name + level(each))));
  const labels = el("select", { "aria-label": "Labels", onchange: paint }, Object.entries(PLAN_LABELS).map(([value, text]) => el("option", { value }, text)));
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const box = canvas.getBoundingClientRect();
    zoom(event.deltaY < 0 ? 1.25 : 0.8, event.clientX - box.left - box.width / 2, event.clientY - box.top - box.height / 2);
  }, { passive: false });
  canvas.addEventListener("pointerdown", (event) => (drag = { x: event.clientX, y: event.clientY, from: view ?? fitted() }));
  canvas.addEventListener("pointermove", (event) => {
    if (!drag || !event.buttons) return;
    const dx = event.clientX - drag.x, dy = event.clientY - drag.y, { x, y, scale } = drag.from;
    if (!(drag.moved ||= Math.hypot(dx, dy) > 4)) return;
    canvas.setPointerCapture(event.pointerId);
    view = { x: x - dx / scale, y: y + dy / scale, scale };
    redraw();
  });
  canvas.addEventListener("click", (event) => drag?.moved || selectOnPlan(event, app));
  container.append(el("div", { class: "plan-bar" }, chooser, labels,
    el("button", { "aria-label": "Zoom in", onclick: () => zoom(1.5) }, "+"), el("button", { "aria-label": "Zoom out", onclick: () => zoom(1 / 1.5) }, "−"),
    el("button", { onclick: () => { view = null; redraw(); } }, "Fit"),
    el("span", { class: "plan-key" }, Object.keys(STATUSES).filter((status) => status !== "non_structural").map(app.badge))), canvas, below);
  chooser.value = plans[Number(app.place.plan)] ? Number(app.place.plan) : Math.max(0, plans.findIndex((each) => each.marks.some((mark) => mark.areas.length)));
  show();
  new ResizeObserver(redraw).observe(canvas);
  app.onSelect(redraw);
}
