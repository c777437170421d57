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
  utilisation: (u) => ui.number(u > 1 ? Math.max(u, 1.01) : u, 2),
  counted: (n, noun) => `${ui.number(n)} ${noun}${n === 1 ? "" : "s"}`,

  // Draws the first few items into the container, and more on request.
  some(container, items, first, draw, holder = container) {
    let shown = 0;
    const more = el("button", { class: "more", onclick: () => add(200) });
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
      assumptions, conditions, assumed, required, whole] = row;
    const [ifc_class, model, storey, role, material, section, status] = lines(kind);
    return {
      guid, step_id, ifc_class, model, storey, role, material, section, status, utilisation,
      name: text[name], reason: text[reason], suggestion: text[suggestion],
      governing_check: text[governing] ?? null, part_of: text[whole] ?? null, tributary_area_m2: area, load_kN: loads[load],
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
  const listeners = [];
  const app = {
    data, el, svg, elements, rank,
    selected: null,
    element: (i) => elements[i],
    indexOf: (guid) => byGuid.get(guid),
    label: (i) => elements[i].name || `${elements[i].ifc_class} ${elements[i].guid}`,
    colour: (i) => STATUSES[elements[i].status].colour,
    badge: (status) => el("span", { class: "status-badge" },
      el("i", { "data-status": status, style: `background:${STATUSES[status].colour}`, "aria-hidden": "true" }, STATUSES[status].sign),
      STATUSES[status].label),
    link: (i) => el("button", { class: "link", onclick: () => app.select(i) }, app.label(i)),
    onSelect: (listener) => listeners.push(listener),
    select(i) {
      app.selected = i;
      for (const listener of listeners) listener(i);
    },
  };
  return app;
}
