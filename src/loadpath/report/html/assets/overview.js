// The first tab: the verdict, the findings, the questions, the balance, and what they rest on.

function renderOverview(container, app) {
  const { results, assumptions } = app.data;
  const { number, counted, capital, words, some, card, tag, table } = ui;
  const counts = Object.fromEntries(Object.keys(STATUSES).map((status) => [status, 0]));
  for (const element of app.elements) counts[element.status]++;

  const list = (lines, first) => some(el("ul", { class: "lines" }), lines, first, (line) => el("li", {}, capital(line)));

  function verdict() {
    const { headline: [status, sentence], highest } = app.data;
    const statuses = Object.keys(STATUSES);
    const open = (each) => () => app.go({ tab: "elements", status: each, storey: null, role: null, search: null });
    return el("section", { class: "card verdict", style: `border-top-color:${STATUSES[status].colour}` },
      el("p", { class: "lead" }, `Annex ${results.annex} · ${results.consequence_class} · loadpath ${results.version}`),
      el("h1", {}, sentence),
      highest != null && el("p", {}, `The highest utilisation is ${ui.utilisation(app.element(highest).utilisation)}, in `, app.link(highest), "."),
      el("p", { class: "lead" }, "An aid to review. A responsible engineer checks it and signs for the structure."),
      el("div", { class: "shares", "aria-hidden": "true" }, statuses.filter((s) => counts[s] && s !== "non_structural")
        .map((s) => el("i", { style: `flex:${counts[s]};background:${STATUSES[s].colour}` }))),
      el("div", { class: "counts" }, statuses.map((s) =>
        el("button", { disabled: !counts[s], onclick: open(s) }, el("b", {}, number(counts[s])), app.badge(s)))));
  }

  function balance(balances, heading) {
    const rows = Object.entries(balances).filter(([, b]) => b.applied_kN || b.grounded_kN || b.stranded_kN);
    return rows.length > 0 && table([heading, ">Applied", ">Grounded", ">Stranded"], rows, 12, ([action, b]) => {
      const lost = b.applied_kN - b.grounded_kN - b.stranded_kN;
      const balanced = Math.abs(lost) <= 1e-3 * Math.abs(b.applied_kN) + 0.01;
      const stranded = number(b.stranded_kN, 1);
      return [
        [capital(words(action)), !balanced && tag(`Out of balance by ${number(lost, 1)}`, "error")],
        number(b.applied_kN, 1), number(b.grounded_kN, 1), stranded === "0.0" ? stranded : el("b", { class: "alarm" }, stranded),
      ];
    });
  }

  function assumption(each) {
    const others = each.sentences - each.texts.length;
    return el("details", { class: "assumption" },
      el("summary", {}, el("span", {}, each.texts[0]), each.verdicts > 0 && tag(counted(each.verdicts, "verdict"))),
      each.texts.slice(1).map((text) => el("p", {}, text)),
      others > 0 && el("p", {}, `And ${number(others)} like these, on the sheets.`),
      each.keys.length > 0 && el("p", {}, "In the project file: ", each.keys.map((key) => [el("code", {}, key), " "])),
      each.places.length ? app.links(each.places, 4) : el("p", {}, "It applies to the whole building."));
  }

  function robustness({ consequence_class, reason, removals }) {
    const keys = removals.filter((each) => each.is_key_element);
    const named = (r) => (app.indexOf(r.guid) == null ? r.name : app.link(app.indexOf(r.guid)));
    return card(`Robustness: class ${consequence_class}`, reason,
      removals.length > 0 && el("p", {}, `${counted(removals.length, "notional removal")}, ${counted(keys.length, "key element")}.`),
      keys.length > 0 && table(["Key element", "Storey", "Place", ">Area lost m²", ">Limit m²"], keys, 8,
        (r) => [named(r), r.storey, r.place, number(r.lost_area_m2, 1), number(r.limit_m2, 1)]));
  }

  function proposal({ changes, errors }) {
    return card("Proposed changes", `The verdicts are those of the model as drawn. With these changes, ${counted(errors.length, "error")} would be open.`,
      table(["For", "Drawn", "Proposed", ">Utilisation", "Then"], changes, 8, (each) => [
        each.elements.length ? app.links(app.placesOf(each.elements), 1) : each.name, each.drawn, each.proposed,
        `${ui.utilisation(each.utilisation)} to ${ui.utilisation(each.utilisation_if_changed)}`, app.badge(each.status_if_changed)]),
      errors.length > 0 && list(errors.map((each) => each.title), 4));
  }

  filled(container, {}, [
    verdict(),
    el("div", { class: "columns" },
      el("div", {}, findingsCard(app), results.proposal && proposal(results.proposal),
        card("All that was assumed", "By the number of verdicts that depend on each, and then by load.",
          some(el("div"), assumptions, 4, assumption))),
      el("div", {},
        card("Questions", results.questions.length ? "What you know and the model does not say. Each form holds what was assumed." : "No verdict waits for an answer.",
          some(el("div"), results.questions, 5, (question) => questionBlock(question, app))),
        card("Load balance", "Characteristic loads in kN. Stranded load finds no way to the ground.",
          balance(results.balance, "Vertical"),
          balance(results.horizontal_balance, "Horizontal") || el("p", { class: "lead" }, "No horizontal load was applied.")),
        results.warnings.length > 0 && card("Warnings", "", list(results.warnings, 4)),
        card("Not covered", "", list(results.not_covered, 20)),
        card("Basis", "", list(results.assumptions, 3)))),
    results.robustness && robustness(results.robustness),
  ]);
}
