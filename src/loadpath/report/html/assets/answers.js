// The forms in which questions are answered and elements corrected.

const PLATE_ROLES = new Set(["slab", "ground_slab", "plank", "deck"]);
const NEAR_MM = 400;

// Gives the node, and a function that reads its value.
function fieldFor(key, value, app, label = key) {
  const { choices, range, meaning } = app.data.editing.keys[key];
  const said = (choice) => (typeof choice === "boolean" ? (choice ? "yes" : "no") : ui.words(String(choice)));
  const offered = choices.length > 0 && [...new Set([...(value == null ? [null] : []), ...choices, value])];
  const input = offered ? el("select", { name: key }, offered.map((choice) => el("option", { selected: choice === value }, choice == null ? "" : said(choice))))
    : el("input", { name: key, value, ...(range && { type: "number", min: range[0], max: range[1], step: range[2] ? 1 : "any" }) });
  const read = () => (offered ? offered[input.selectedIndex] : input.value.trim() === "" ? null : range ? input.valueAsNumber : input.value.trim());
  return [el("label", { title: meaning }, el("span", {}, label), input), read];
}

const formOf = (submit, ...children) => el("form", { class: "answer", onsubmit: (event) => { event.preventDefault(); submit(); } }, children);
const linesText = (lines) => lines.map(([key, value]) => `${key} = ${tomlOf(value)}`).join(", ");

function questionBlock(question, app) {
  const { select, confirm } = app.data.editing.questions[question.id], id = `question ${question.id}`;
  const answer = (lines) => app.changes.add({ id, select, lines, label: `${question.text} ${linesText(lines)}` });
  function form() {
    if (question.assumed == null) {
      return formOf(() => answer([["confirmed", confirm]]), el("button", {}, "Confirm"), el("span", { class: "lead" }, "or correct them on their sheets"));
    }
    const assumed = [[question.key, question.assumed], ...question.further.map(({ key, value }) => [key, value])];
    const fields = assumed.map(([key, value]) => [key, ...fieldFor(key, value, app)]);
    const lines = () => fields.map(([key, , read]) => [key, read()]).filter(([, value]) => value != null);
    const isConfirmed = () => confirm.length > 0 && linesText(lines()) === linesText(assumed);
    return formOf(() => lines().length && answer(isConfirmed() ? [["confirmed", confirm]] : lines()), fields.map(([, node]) => node), el("button", {}, "Answer"));
  }
  return el("article", { class: "question", "data-question": question.id },
    el("h3", {}, question.text, " ", ui.tag(ui.counted(question.decides, "verdict"))),
    question.taken.slice(0, question.assumed == null ? 3 : 1).map((text) => el("p", { class: "lead" }, text)),
    question.elements.length > 0 && app.links(app.placesOf(question.elements), 3),
    app.changes.watch(id, el("div"), (change) => (change ? app.changes.undo(change, `Answered: ${linesText(change.lines)}.`) : form())));
}

function acceptanceBlock(finding, app) {
  const id = `accept ${finding.id}`, short = shortId(finding);
  function form() {
    const reason = el("input", { name: "reason", required: true, pattern: ".*\\S.*", placeholder: "Why it can stand", "aria-label": "Reason" });
    const misread = el("input", { type: "checkbox", name: "misreading" });
    const accept = () => app.changes.add({ id, label: `Accepted: ${finding.title}`, accept: { finding: short, reason: reason.value.trim(), misreading: misread.checked } });
    return el("details", {}, el("summary", {}, "Accept"), formOf(accept, reason, el("label", { class: "wide" }, misread, "loadpath has misread the model, so do not send it"), el("button", {}, "Accept it")));
  }
  return app.changes.watch(id, el("div"), (change) => (change ? app.changes.undo(change, `To be accepted: ${change.accept.reason}`) : form()));
}

function selectorOf(places, app) {
  const { selectors } = app.data.editing;
  const plain = places.filter((i) => !selectors[i]).map((i) => app.element(i).guid);
  // The parser is slow on a long list, and quick on one pattern.
  const ids = plain.length > 3 ? `IfcElement, GlobalId=/(${plain.join("|").replaceAll("$", "[$]")})$/` : plain.join(", ");
  return [ids, ...places.map((i) => selectors[i])].filter(Boolean).join(" + ");
}

function neighboursOf(i, app) {
  const boxes = (app.boxes ??= boxesOf(app.data.geometry)), own = boxes.get(i);
  const isNear = (box) => own && [0, 1, 2].every((k) => box[k] - NEAR_MM <= own[k + 3] && own[k] - NEAR_MM <= box[k + 3]);
  return [...boxes].filter(([k, box]) => k !== i && isNear(box)).sort((a, b) => app.rank(a[0]) - app.rank(b[0])).map(([k]) => k);
}

function supportsField(i, app) {
  const now = app.element(i).supports.map((support) => support.guid ?? "ground");
  const offered = [...new Set([...now, ...neighboursOf(i, app).slice(0, 60).map((k) => app.element(k).guid), "ground"])];
  const ticks = offered.map((guid) => el("input", { type: "checkbox", checked: now.includes(guid) }));
  const named = (guid) => (app.indexOf(guid) == null ? ui.capital(guid) : app.label(app.indexOf(guid)));
  const read = () => offered.filter((_, k) => ticks[k].checked);
  return [el("fieldset", {}, el("legend", {}, "It rests on"), offered.map((guid, k) => el("label", {}, ticks[k], named(guid)))),
    () => (read().length && String(read()) !== String([...new Set(now)]) ? read() : null)];
}

function correctionBlock(i, app) {
  const element = app.element(i), id = `element ${app.addressOf(i)}`;
  const kind = (e) => [e.ifc_class, e.role, e.section, e.material].join("\n");
  function form() {
    const alike = [...app.elements.keys()].filter((k) => kind(app.element(k)) === kind(element));
    const keys = { role: "Role", material: "Material", grade: "Grade",
      ...(PLATE_ROLES.has(element.role) ? { span_direction_deg: "Span direction, degrees from x" } : /thick/.test(element.section) ? {} : { section: "Section" }) };
    const fields = Object.entries(keys).map(([key, label]) => [key, ...fieldFor(key, null, app, label)]);
    const [supports, chosen] = supportsField(i, app), all = el("input", { type: "checkbox", name: "alike" });
    function correct() {
      const lines = fields.map(([key, , read]) => [key, read()]).filter(([, value]) => value != null), places = all.checked ? alike : [i];
      const who = app.label(i) + (places.length > 1 ? ` and ${places.length - 1} like it` : "");
      if (lines.length) app.changes.add({ id, label: `${who}: ${linesText(lines)}`, select: selectorOf(places, app), lines });
      if (chosen()) app.changes.add({ id: `${id} supports`, label: `${app.label(i)}: its supports`, select: selectorOf([i], app), lines: [["supports", chosen()]] });
    }
    return formOf(correct, fields.map(([, node]) => node),
      alike.length > 1 && el("label", { class: "wide" }, all, `For all ${alike.length} of this class, role, section and material, but for the supports`),
      supports, el("button", {}, "Correct"));
  }
  const made = (name) => app.changes.watch(name, el("div"), (change) => change && app.changes.undo(change, `${change.label}.`));
  const holder = el("details", { class: "correction" }, el("summary", {}, "Correct it"));
  holder.addEventListener("toggle", () => holder.append(form()), { once: true });
  return [holder, made(id), made(`${id} supports`)];
}
