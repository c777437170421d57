// The table of elements. Only the rows in sight are in the page.

function renderTable(container, app) {
  const ROW_HEIGHT = 36;
  const { elements } = app;
  const { storeys } = app.data;
  const worst = (i) => -(elements[i].utilisation ?? -1);
  const text = (title, of, minor) => ({ title, minor, key: of, cell: of });
  const columns = [
    text("Name", app.label),
    { title: "Status", key: app.rank, cell: app.badgeOf },
    { title: "Utilisation", key: worst, descends: true, cell: meter },
    { ...text("Storey", (i) => elements[i].storey), key: (i) => storeys.indexOf(elements[i].storey) },
    text("Role", (i) => ui.words(elements[i].role), true),
    text("Section", (i) => elements[i].section, true),
    text("Material", (i) => elements[i].material, true),
    text("Governing check", (i) => elements[i].governing_check ?? "", true),
  ];
  const haystacks = elements.map((e, i) => [app.label(i), e.guid, e.ifc_class, e.storey, ui.words(e.role), e.section, e.material,
    e.governing_check, STATUSES[e.status].label, app.isAccepted(i) ? "accepted" : ""].join(" ").toLowerCase());
  const collator = new Intl.Collator("en", { numeric: true });
  let sorted = [], shown = [], sortedBy = null, direction = 1, current = 0, top = 0, isPrinting = false;

  const choice = (label, all, values, name) => el("select", { "aria-label": label, onchange: note },
    el("option", {}, all), values.map((value) => el("option", { value }, name(value))));
  const search = el("input", { type: "search", placeholder: "Search name, GlobalId, section…", "aria-label": "Search", oninput: note });
  const filters = {
    status: choice("Status", "All statuses", Object.keys(STATUSES), (status) => STATUSES[status].label),
    storey: choice("Storey", "All storeys", storeys, ui.storey),
    role: choice("Role", "All roles", [...new Set(elements.map((e) => e.role))].sort(), (role) => ui.words(role) || "No role"),
  };
  const tally = el("span", { class: "lead", "aria-live": "polite" });
  const headings = columns.map((column) => el("div", { role: "columnheader", class: column.minor && "minor" },
    el("button", { onclick: () => sort(column) }, column.title)));
  const rows = el("div", { role: "rowgroup", class: "grid-rows" });
  const scroller = el("div", { class: "grid-scroller", role: "table", "aria-label": "Elements", onscroll: draw },
    el("div", { role: "row", class: "grid-row grid-head" }, headings), rows);

  function meter(i) {
    const u = elements[i].utilisation;
    return u == null ? "–" : el("span", { class: "meter" }, el("span", {}, ui.utilisation(u)),
      el("span", {}, el("i", { style: `width:${Math.min(u, 1) * 100}%;background:${app.colour(i)}` })));
  }

  function row(i, n) {
    const open = () => { current = n; app.select(i); };
    return el("div", {
      role: "row", class: "grid-row", tabindex: n === current ? 0 : -1, "data-place": i, "aria-current": i === app.selected && "true",
      style: `top:${n * ROW_HEIGHT}px`, onclick: open, onkeydown: (event) => (event.key === "Enter" ? open() : move(event, n)),
    }, columns.map((column) => {
      const content = column.cell(i);
      return el("div", { role: "cell", class: column.minor && "minor", title: typeof content === "string" && content }, content);
    }));
  }

  // The table is one stop for Tab, and the arrows move within it.
  function move(event, from) {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 15, PageUp: -15, End: Infinity, Home: -Infinity }[event.key];
    if (!step) return;
    event.preventDefault();
    reveal(Math.max(0, Math.min(shown.length - 1, from + step)));
    rows.querySelector("[tabindex='0']").focus({ preventScroll: true });
  }

  function reveal(n) {
    current = n;
    if (scroller.clientHeight) scroller.scrollTop = Math.max((n + 2) * ROW_HEIGHT - scroller.clientHeight, Math.min(scroller.scrollTop, n * ROW_HEIGHT));
    else top = Math.max(0, n - 3) * ROW_HEIGHT;
    draw();
  }

  function draw() {
    if (!scroller.clientHeight) return; // while it is hidden it has no place to be scrolled to
    top = scroller.scrollTop;
    const first = Math.max(0, Math.floor(scroller.scrollTop / ROW_HEIGHT) - 5);
    const focused = document.activeElement.dataset.place;
    const inSight = isPrinting ? shown : shown.slice(first, first + Math.ceil(innerHeight / ROW_HEIGHT) + 10);
    rows.replaceChildren(...inSight.map((i, n) => row(i, isPrinting ? n : first + n)));
    if (focused) rows.querySelector(`[data-place="${focused}"]`)?.focus({ preventScroll: true });
  }

  function note() {
    const chosen = Object.entries(filters).map(([field, select]) => [field, select.selectedIndex > 0 ? select.value || " " : null]);
    app.go({ search: search.value, ...Object.fromEntries(chosen) }, false);
  }

  function follow(place, before = {}) {
    if (["search", ...Object.keys(filters)].some((field) => place[field] !== before[field])) {
      search.value = place.search ?? "";
      for (const [field, select] of Object.entries(filters)) {
        select.selectedIndex = Math.max(0, [...select.options].findIndex((option, k) => k > 0 && (option.value || " ") === place[field]));
      }
      filter();
    }
    if (place.tab === "elements" && before.tab !== "elements") scroller.scrollTop = top;
    draw();
  }

  function filter() {
    const wanted = search.value.trim().toLowerCase(), terms = wanted.split(/\s+/);
    const closeness = (i) => {
      const name = elements[i].name.toLowerCase();
      return name === wanted || elements[i].guid.toLowerCase() === wanted ? 0 : name.startsWith(wanted) ? 1 : name.includes(wanted) ? 2 : 3;
    };
    const set = Object.entries(filters).filter(([, select]) => select.selectedIndex > 0).map(([field, select]) => [field, select.value]);
    shown = sorted.filter((i) =>
      set.every(([field, value]) => elements[i][field] === value) && terms.every((term) => haystacks[i].includes(term)));
    if (wanted) shown.sort((a, b) => closeness(a) - closeness(b));
    tally.textContent = `${ui.number(shown.length)} of ${ui.counted(elements.length, "element")}`;
    rows.style.height = `${shown.length * ROW_HEIGHT}px`;
    scroller.scrollTop = current = top = 0;
    draw();
  }

  function sort(column) {
    direction = column === sortedBy ? -direction : 1;
    sortedBy = column;
    const keys = elements.map((_, i) => column.key(i));
    const compare = typeof keys[0] === "string" ? collator.compare : (a, b) => a - b;
    sorted = [...keys.keys()].sort((a, b) => direction * compare(keys[a], keys[b]) || worst(a) - worst(b));
    const order = direction > 0 === !column.descends ? "ascending" : "descending";
    headings.forEach((heading, k) => heading.setAttribute("aria-sort", columns[k] === column ? order : "none"));
    filter();
  }

  container.append(el("div", { class: "toolbar" }, search, Object.values(filters), tally), scroller);
  const showChosen = (i) => (shown.includes(i) ? reveal(shown.indexOf(i)) : draw());
  app.onSelect(showChosen);
  app.onPlace(follow);
  for (const type of ["beforeprint", "afterprint"]) addEventListener(type, () => { isPrinting = type === "beforeprint"; draw(); });
  new ResizeObserver(draw).observe(scroller);
  sort(columns[1]);
  follow(app.place);
  showChosen(app.selected);
}
