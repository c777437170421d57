// The findings, with their filter.

const CERTAINTIES = { certain: "Certain", assumed: "Assumed", model: "Check model" };
const ENDINGS = { fixed: "Fixed", continued: "Continued", unproven: "Not checked", left_out: "Left out", removed: "Removed" };
const hasEnded = (finding) => Object.hasOwn(ENDINGS, finding.change);
const shortId = (finding) => (finding.aliases[0] ?? finding.id).slice(0, 8);
const FINDING_FILTERS = {
  all: () => true,
  open: (f) => !f.accepted && !hasEnded(f),
  ...Object.fromEntries(Object.keys(CERTAINTIES).map((name) => [name, (f) => f.certainty === name && FINDING_FILTERS.open(f)])),
  warning: (f) => f.severity === "warning" && FINDING_FILTERS.open(f),
  new: (f) => f.change === "new",
  worse: (f) => f.change === "worse",
  accepted: (f) => f.accepted && !hasEnded(f),
  fixed: (f) => f.change === "fixed",
  "not mended": (f) => hasEnded(f) && f.change !== "fixed",
};

const findingLink = (finding, app, text = shortId(finding)) =>
  el("a", { class: "id", href: app.hrefOf({ tab: "overview", finding: shortId(finding), findings: null }) }, text);

function findingBlock(each, app) {
  const fixed = hasEnded(each), short = shortId(each);
  const own = app.placesOf(each.elements.filter((guid) => !each.consequences.includes(guid)));
  const [reason, ...particulars] = each.description.split("\n").filter(Boolean);
  const kind = fixed ? "fixed" : each.accepted ? "accepted" : each.severity;
  // Only a failure is mended by other sizes of its elements. Any other finding has a remedy of its own.
  const said = new Set();
  const sized = each.kind === "fail" && !fixed ? own.filter((i) => app.element(i).suggestion && !said.has(app.element(i).suggestion) && said.add(app.element(i).suggestion)) : [];
  const change = (text, i) => el("p", {}, el("b", {}, "To change: "), prose(text), i != null && own.length > 1 && [" (", app.link(i), ")"]);
  const asked = app.data.results.questions.filter((question) => each.passes_with.some((answer) => answer.question === question.id));
  return el("article", { class: "finding", "data-finding": short },
    el("div", { class: "tags" }, ui.tag(fixed ? ENDINGS[each.change] : each.is_misreading ? "Misreading" : ui.capital(kind), fixed && each.change !== "fixed" ? "accepted" : kind), !fixed && each.certainty && ui.tag(CERTAINTIES[each.certainty], each.certainty),
      ["new", "worse"].includes(each.change) && ui.tag(ui.capital(each.change), "changed"), findingLink(each, app)),
    el("div", {},
      el("h3", {}, each.title),
      el("p", { class: "description" }, prose(reason ?? "")),
      !fixed && each.grounds && each.certainty !== "certain" && el("p", { class: "grounds" }, asked.map((question) => `${question.text} `), each.grounds),
      each.if_changed && el("p", { class: "advice" }, el("b", {}, "Proposed: "), each.if_changed),
      each.accepted && el("p", { class: "advice" }, el("b", {}, "Accepted: "), each.accepted),
      sized.length > 0 ? ui.some(el("div", { class: "advice" }), sized, 1, (i) => change(app.element(i).suggestion, i))
        : each.suggestion && el("div", { class: "advice" }, change(each.suggestion)),
      app.links(own, 4),
      each.consequences.length > 0 && [el("p", { class: "lead" }, "These fail only because of it:"), app.links(app.placesOf(each.consequences), 4)],
      !fixed && particulars.length > 0 && el("details", {}, el("summary", {}, "Particulars"), particulars.map((line) => el("p", {}, line))),
      !fixed && !each.accepted && acceptanceBlock(each, app)));
}

function findingsCard(app) {
  const { findings, fixed, closed } = app.data.results;
  const weight = (each) => (each.accepted ? 2 : each.severity === "error" ? 0 : 1);
  const all = [...[...findings].sort((a, b) => weight(a) - weight(b)), ...fixed, ...closed];
  const [chips, holder] = [el("div", { class: "chips" }), el("div")];
  function draw(place, before = {}) {
    if (before.tab && place.findings === before.findings && place.finding === before.finding) return;
    const chosen = Object.hasOwn(FINDING_FILTERS, place.findings) ? place.findings : "all", shown = all.filter(FINDING_FILTERS[chosen]);
    const wanted = place.finding ? shown.findIndex((each) => [each.id, ...each.aliases].some((id) => id.startsWith(place.finding))) : -1;
    chips.replaceChildren(...Object.entries(FINDING_FILTERS).filter(([, test]) => all.some(test)).map(([name, test]) =>
      el("button", { "aria-pressed": String(name === chosen), "data-filter": name, onclick: () => app.go({ findings: name, finding: null }, false) },
        `${CERTAINTIES[name] ?? ui.capital(name)} ${all.filter(test).length}`)));
    const list = ui.some(el("div"), shown, Math.max(6, wanted + 1), (each) => findingBlock(each, app));
    holder.replaceChildren(list);
    list.children[wanted]?.setAttribute("aria-current", "true");
    if (wanted >= 0) requestAnimationFrame(() => list.children[wanted].scrollIntoView({ block: "nearest" }));
  }
  app.onPlace(draw);
  draw(app.place);
  return ui.card("Findings", all.length ? "" : "There are none.", chips, holder);
}
