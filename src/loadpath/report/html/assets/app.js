// What every part of the page shares. Text reaches the page only through `el` and `svg`, which never parse it.

// The colours run from blue to orange, not from green to red, and each status has a sign of its own as well.
const STATUSES = {
  unsupported: { label: "Unsupported", sign: "▼", colour: "#a23b82" },
  fail: { label: "Fail", sign: "✕", colour: "#d55e00" },
  not_checked: { label: "Not checked", sign: "?", colour: "#e9c046" },
  conditional: { label: "Conditional", sign: "◐", colour: "#8cc4e8" },
  pass: { label: "Pass", sign: "✓", colour: "#2b7bb5" },
  non_structural: { label: "Non-structural", sign: "–", colour: "#d5d8dc" },
};

function filled(node, attrs, children) {
  for (const [name, value] of Object.entries(attrs ?? {})) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value != null && value !== false) node.setAttribute(name, value === true ? "" : value);
  }
  for (const child of children.flat(Infinity)) if (child != null && child !== false) node.append(child);
  return node;
}

const el = (tag, attrs, ...children) => filled(document.createElement(tag), attrs, children);
const svg = (tag, attrs, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attrs, children);

// The parts that are not `app`'s are under one name, since all the scripts share a scope.
const ui = {
  words: (name) => name.replaceAll("_", " "),
  capital: (text) => text.charAt(0).toUpperCase() + text.slice(1),
  storey: (name) => name || "No storey",
  number: (x, digits = 0) => x == null ? "–"
    : (+x.toFixed(digits) + 0).toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits })
      .replaceAll(",", "\u202f"),
  // A utilisation over 1 is never shown as 1.00.
  utilisation: (u) => (u > 10 ? "over 10" : u > 1 && u < 1.01 ? ui.number(Math.max(u, 1.001), 3) : ui.number(u, 2)),
  card: (title, lead, ...body) => el("section", { class: "card" }, el("h2", {}, title), lead && el("p", { class: "lead" }, lead), body),
  tag: (text, kind = "") => el("span", { class: `tag ${kind}` }, text),

  // A heading that starts with ">" is that of a column of numbers.
  table(headings, rows, first, cells) {
    const align = (k) => ({ class: headings[k][0] === ">" ? "figure" : null });
    const body = el("tbody");
    const head = el("thead", {}, el("tr", {}, headings.map((h, k) => el("th", align(k), h.replace(">", "")))));
    const draw = (row) => el("tr", {}, cells(row).map((cell, k) => el("td", align(k), cell)));
    return ui.some(body, rows, first, draw, el("div", { class: "listing" }, el("table", {}, head, body)));
  },

  // What outlives a reload. A browser may forbid it, and the page then only forgets.
  stored(name, value) {
    try {
      if (value === undefined) return JSON.parse(sessionStorage.getItem(`${location.pathname} ${name}`));
      sessionStorage.setItem(`${location.pathname} ${name}`, JSON.stringify(value));
    } catch {
      return null;
    }
  },
  counted: (n, noun) => `${ui.number(n)} ${noun}${n === 1 ? "" : "s"}`,

  // Draws the first few items into the container, and more on request.
  some(container, items, first, draw, holder = container) {
    let shown = 0;
    const more = el("button", { class: "more", onclick: (event) => add(event.isTrusted ? 200 : items.length) });
    function add(count) {
      container.append(...items.slice(shown, (shown += count)).map(draw));
      more.textContent = `${ui.number(items.length - shown)} more`;
      if (shown < items.length) holder.append(more);
      else more.remove();
    }
    add(items.length === first + 1 ? first + 1 : first);
    return holder;
  },
};

function createApp(data) {
  const { text, texts, loads, check, checks } = data.tables;
  const lines = (k) => texts[k].map((t) => text[t]);
  const value = (v) => v && { symbol: text[v[0]], value: v[1], unit: text[v[2]] };

  function unpackCheck(k) {
    const [words, utilisation, effect, resistance, values] = check[k];
    const [id, clause, combination, formula, reason] = lines(words);
    return {
      id, clause, combination, formula, reason, utilisation,
      effect: value(effect), resistance: value(resistance), values: values.map(value),
    };
  }

  function unpack(row) {
    const [guid, step_id, name, kind, reason, suggestion, utilisation, governing, area, load, supports, listed,
      assumptions, conditions, assumed, required, whole, asked, certainty, cause] = row;
    const [ifc_class, model, storey, role, material, section, status] = lines(kind);
    return {
      guid, step_id, ifc_class, model, storey, role, material, section, status, utilisation,
      name: text[name], reason: text[reason], suggestion: text[suggestion],
      governing_check: text[governing] ?? null, part_of: text[whole] ?? null, tributary_area_m2: area, load_kN: loads[load],
      certainty: text[certainty], caused_by: text[cause] ?? null,
      get questions() { return lines(asked); },
      get supports() { return supports.map(([g, n, l]) => ({ guid: text[g] ?? null, name: text[n], load_kN: loads[l] })); },
      get checks() { return checks[listed].map(unpackCheck); },
      get assumptions() { return lines(assumptions); },
      get conditions() { return lines(conditions); },
      get assumed() { return data.tables.records[assumed]; },
      get requirements() { return data.tables.records[required]; },
    };
  }

  const elements = data.elements.map(unpack);
  // Where GlobalIds repeat, a finding means the element with the worst status.
  const rank = (i) => Object.keys(STATUSES).indexOf(elements[i].status);
  const byGuid = new Map();
  elements.forEach((e, i) => (!byGuid.has(e.guid) || rank(i) < rank(byGuid.get(e.guid))) && byGuid.set(e.guid, i));
  const listeners = [], namesakes = new Map(), findings = new Map();
  for (const e of elements) namesakes.set(e.name, (namesakes.get(e.name) ?? 0) + 1);
  for (const finding of data.results.findings) for (const guid of finding.elements) findings.set(guid, [...findings.get(guid) ?? [], finding]);
  const app = {
    data, el, svg, elements, rank,
    selected: null,
    element: (i) => elements[i],
    indexOf: (guid) => byGuid.get(guid),
    label(i) {
      const { name, ifc_class, guid, step_id } = elements[i];
      if (!name) return `${ifc_class} ${guid}`;
      return namesakes.get(name) > 1 ? `${name} · ${byGuid.get(guid) === i ? guid.slice(-5) : `#${step_id}`}` : name;
    },
    findingsOf: (i) => findings.get(elements[i].guid) ?? [],
    isAccepted(i) {
      const errors = app.findingsOf(i).filter((finding) => finding.severity === "error");
      return rank(i) < 2 && errors.length > 0 && errors.every((finding) => finding.accepted);
    },
    badgeOf: (i) => (app.isAccepted(i)
      ? el("span", { class: "status-badge" }, el("i", { style: "background:#c9d1da", "aria-hidden": "true" }, STATUSES[elements[i].status].sign), "Accepted")
      : app.badge(elements[i].status)),
    placesOf: (guids) => guids.map(app.indexOf).filter((i) => i != null),
    links: (places, first) => ui.some(el("div", { class: "links" }), places, first, (i) => app.link(i)),
    colour: (i) => STATUSES[elements[i].status].colour,
    badge: (status) => el("span", { class: "status-badge" },
      el("i", { "data-status": status, style: `background:${STATUSES[status].colour}`, "aria-hidden": "true" }, STATUSES[status].sign),
      STATUSES[status].label),
    link: (i) => el("button", { class: "link", onclick: () => app.select(i) }, app.label(i)),
    onSelect: (listener) => listeners.push(listener),
    select: (i) => app.go({ element: i == null ? null : app.addressOf(i) }),
    addressOf: (i) => (byGuid.get(elements[i].guid) === i ? elements[i].guid : `${elements[i].guid}~${elements[i].step_id}`),
    at(address) {
      const found = byGuid.get(address) ?? elements.findIndex((e) => `${e.guid}~${e.step_id}` === address);
      return found < 0 ? null : found;
    },
    announce(i) {
      app.selected = i;
      for (const listener of listeners) listener(i);
    },
  };
  return app;
}
