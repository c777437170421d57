// The 3D tab: what is shown, in which colours, and the path of the chosen element.

const UTILISATION_BANDS = [
  { upTo: 0.5, label: "up to 0.50", colour: "#d3e5f3" },
  { upTo: 0.8, label: "to 0.80", colour: "#7fb3d9" },
  { upTo: 1, label: "to 1.00", colour: "#24639b" },
  { upTo: Infinity, label: "over 1.00", colour: STATUSES.fail.colour },
];
const VIEW_COLOURS = { chosen: "#39424e", carried: "#2a9d8f", ghost: "#7c8896", noFigure: "#b9b2a5" };

function renderModel(container, app) {
  const { down, storeys, geometry } = app.data;
  const up = down.map(() => []);
  down.forEach((takers, giver) => takers.forEach((taker) => up[taker]?.push(giver)));
  const present = new Set(app.elements.map((element) => element.status));
  const anyFlagged = present.has("fail") || present.has("unsupported");
  const state = { byUtilisation: false, storey: null, slabs: true, seeThrough: anyFlagged,
    hidden: new Set(["non_structural"]), below: new Set(), above: new Set() };
  const canvas = el("canvas", { role: "img", "aria-label": "The structure in 3D. The Elements tab lists the same elements." });
  const legend = el("div", { class: "view-legend" });
  const trail = el("div", { id: "trail", "aria-live": "polite" });
  const tip = el("div", { class: "view-tip", hidden: true });
  const stage = el("div", { class: "stage" }, canvas, tip, legend);
  const view = geometry.placed.length ? createView(canvas, geometry, app.elements.length) : null;

  function reached(start, next) {
    const found = new Set([start]);
    for (const i of found) for (const other of next[i]) if (other >= 0) found.add(other);
    found.delete(start);
    return found;
  }

  function colourOf(i) {
    const { status, utilisation } = app.element(i);
    if (!state.byUtilisation || ["unsupported", "non_structural"].includes(status)) return app.colour(i);
    // The checks that did run say nothing of an element that could not be checked in full.
    if (utilisation == null || status === "not_checked") return VIEW_COLOURS.noFigure;
    return UTILISATION_BANDS.find((band) => utilisation <= band.upTo).colour;
  }

  function styleOf(i) {
    const { status, storey, role } = app.element(i);
    const solid = status === "fail" || status === "unsupported" ? LOOK.striped : LOOK.solid;
    if (i === app.selected) return [LOOK.chosen, VIEW_COLOURS.chosen];
    if (state.below.has(i)) return [solid, colourOf(i)];
    const elsewhere = state.storey != null && storey !== state.storey;
    if (elsewhere || state.hidden.has(status) || (!state.slabs && PLATE_ROLES.has(role))) return [LOOK.hidden, colourOf(i)];
    if (app.selected == null) return state.seeThrough && solid === LOOK.solid ? [LOOK.tinted, VIEW_COLOURS.ghost] : [solid, colourOf(i)];
    return state.above.has(i) ? [LOOK.tinted, VIEW_COLOURS.carried] : [LOOK.ghost, VIEW_COLOURS.ghost];
  }

  function paint() {
    view?.paint(styleOf);
    const key = (colour, label) => el("span", {}, el("i", { class: "swatch", style: `background:${colour}` }), label);
    legend.replaceChildren();
    filled(legend, {}, [
      app.selected != null && [key(VIEW_COLOURS.chosen, "Chosen"), key(`${VIEW_COLOURS.carried}70`, "Above it in the load path"),
        el("span", {}, "Solid: its path to the ground")],
      state.seeThrough && app.selected == null && key(`${VIEW_COLOURS.ghost}40`, "Faint: neither fails nor is unsupported, whatever its status"),
      state.byUtilisation && [UTILISATION_BANDS.map((band) => key(band.colour, band.label)),
        key(STATUSES.unsupported.colour, "Unsupported"), key(VIEW_COLOURS.noFigure, "Not checked")],
      anyFlagged && el("span", {}, "Striped: fails or is unsupported"),
      geometry.boxes > 0 && el("span", {}, `${ui.counted(geometry.boxes, "detailed element")} drawn as boxes`),
    ]);
  }

  function nearestOn([, x0, y0, x1, y1], [x, y]) {
    const share = Math.max(0, Math.min(1, ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2 || 1)));
    return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
  }

  // The element's own load leaves by its largest reaction, and from there goes to the seat nearest to where it lands.
  function mainPath(start) {
    const steps = new Set([start]);
    let point = null;
    for (const i of steps) {
      const seats = (app.data.seats[i] ?? []).filter(([taker]) => !steps.has(taker));
      const apart = (seat) => Math.round(Math.hypot(...nearestOn(seat, point).map((v, k) => v - point[k])));
      const seat = point ? seats.sort((a, b) => apart(a) - apart(b))[0] : seats.find(([taker]) => taker === down[i][0]) ?? seats[0];
      const next = seat ? seat[0] : down[i].find((taker) => !steps.has(taker));
      if (seat) point = point ? nearestOn(seat, point) : [(seat[1] + seat[3]) / 2, (seat[2] + seat[4]) / 2];
      if (next >= 0) steps.add(next);
      else return [...[...steps].map(app.link), next == null ? el("b", { class: "alarm" }, "goes no further") : el("b", {}, "Ground")];
    }
  }

  function trailOf(i) {
    const element = app.element(i);
    const loads = Object.entries(element.load_kN).filter(([, kN]) => Math.abs(kN) >= 0.05)
      .map(([action, kN]) => `${ui.words(action)} ${ui.number(kN, 1)} kN`);
    const deadEnds = [...state.below].filter((k) => app.element(k).status === "unsupported");
    const row = (title, ...body) => el("p", {}, el("span", { class: "title" }, title), el("span", {}, body));
    return [
      row("Carries", [state.above.size > 0 && `${ui.counted(state.above.size, "element")} above`,
        element.tributary_area_m2 > 0 && `${ui.number(element.tributary_area_m2, 1)} m²`, ...loads].filter(Boolean).join(" · ") || "No load"),
      (loads.length > 0 || down[i].length > 0 || element.status === "unsupported")
        && row("Main path", mainPath(i).map((step, k) => [k > 0 && " → ", step])),
      deadEnds.length > 0 && row("Stranded in", ui.some(el("span", { class: "links" }), deadEnds, 3, (k) => app.link(k))),
    ];
  }

  function follow(i) {
    [state.below, state.above] = [down, up].map((next) => (i == null ? new Set() : reached(i, next)));
    const hint = view ? "Click an element to follow its load to the ground. Drag to turn, right-drag to move, scroll to zoom."
      : "Choose an element in the table to follow its load to the ground.";
    trail.replaceChildren();
    filled(trail, {}, i == null ? [el("p", { class: "lead" }, hint)] : trailOf(i));
    paint();
  }

  function toolbar() {
    const changed = (apply) => (event) => { apply(event.target); paint(); };
    const toggle = (key, label) => el("label", {},
      el("input", { type: "checkbox", checked: state[key], onchange: changed((target) => (state[key] = target.checked)) }), label);
    const isolate = changed((target) => (state.storey = storeys[target.value] ?? null));
    return el("div", { class: "toolbar" },
      el("select", { "aria-label": "Colour by", onchange: changed((target) => (state.byUtilisation = target.selectedIndex > 0)) },
        el("option", {}, "Colour by status"), el("option", {}, "Colour by utilisation")),
      el("select", { "aria-label": "Storey", onchange: (event) => { isolate(event); view.fit(); } },
        el("option", { value: -1 }, "All storeys"), storeys.map((name, k) => el("option", { value: k }, ui.storey(name)))),
      el("button", { onclick: () => view.fit(app.selected == null ? LOOK.ghost : LOOK.tinted) }, "Fit"),
      anyFlagged && toggle("seeThrough", "See through"),
      toggle("slabs", "Slabs"),
      Object.keys(STATUSES).filter((status) => present.has(status)).map((status) => el("label", {},
        el("input", { type: "checkbox", checked: !state.hidden.has(status),
          onchange: changed((target) => state.hidden[target.checked ? "delete" : "add"](status)) }), app.badge(status))));
  }

  function listen() {
    let pressed = null;
    canvas.addEventListener("pointerdown", (event) => (pressed = event));
    canvas.addEventListener("click", (event) => {
      if (Math.hypot(event.x - pressed.x, event.y - pressed.y) < 5) app.select(view.pick(event));
      tip.hidden = true;
    });
    canvas.addEventListener("pointerleave", () => (tip.hidden = true));
    canvas.addEventListener("pointermove", (event) => {
      const i = event.buttons ? null : view.pick(event);
      tip.hidden = i == null;
      if (i == null) return;
      const { utilisation } = app.element(i);
      tip.replaceChildren(el("b", {}, app.label(i)), app.badgeOf(i), utilisation == null ? "" : ` ${ui.utilisation(utilisation)}`);
      tip.style.translate = `${Math.min(event.offsetX + 14, canvas.clientWidth - tip.offsetWidth)}px ${event.offsetY + 14}px`;
    });
  }

  if (app.elements.every((element) => element.status === "non_structural")) state.hidden.clear();
  if (view) listen();
  const why = geometry.placed.length ? "This browser has no WebGL" : "No element has a body";
  const absent = el("p", { class: "stage absent" }, `${why}, so there is no 3D view. The plans, the table and the sheets work without it.`);
  filled(container, {}, [view ? [toolbar(), stage] : absent, trail]);
  app.onSelect(follow);
  app.frameChosen = () => view?.fit(LOOK.chosen);
  follow(app.selected);
  app.frameChosen();
}
