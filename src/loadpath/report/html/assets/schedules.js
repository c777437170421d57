// The requirements, as lists to hand on.

function tieTable(ties, app) {
  const { number } = ui;
  return ui.table(["Mark", "Tie", ">Force kN", ">Area mm²", "Bars", ">Anchorage mm", ">Utilisation"], ties, 25, (t) => [t.mark,
    [el("b", {}, `${t.storey}: ${ui.words(t.kind)}. `), `${t.place} (${t.clause}).`,
      el("p", { class: "remark" }, t.values.map((value, k) => [k > 0 && ", ", typeset(value.symbol), " = ", amountOf(value)])), 
      el("p", { class: "remark" }, "Choices: ", t.choices.map((c) => `${c.bars} takes ${number(c.resistance_kN)} kN, anchored ${number(c.anchorage_mm)} mm`).join("; ")),
      app.links(app.placesOf(t.elements), 4)],
    number(t.force_kN, 1), number(t.area_mm2 || null), t.bars, number(t.anchorage_mm || null), ui.utilisation(t.utilisation)]);
}

function renderSchedules(container, app) {
  const { schedules, results } = app.data;
  const { words, card, table } = ui;
  const schedule = ([title, rows]) => card(title, "", table(["Mark", "Storey", "For", "Requirement", ">Figure", "Elements"], rows, 25, (row) => {
    const { text, value, unit } = row.requirement;
    return [row.mark, row.storey, `${row.places.length} × ${[words(row.role), row.section, row.material].filter(Boolean).join(", ")}`,
      prose(withoutKeys(text, app)), value == null ? "" : amountOf({ value, unit }), app.links(row.places, 2)];
  }));
  filled(container, {}, [
    card("Schedules", Object.keys(schedules).length ? "What must still be designed or supplied for the verdicts to hold. The spreadsheet of --export xlsx has the same rows." : "Nothing is required."),
    Object.entries(schedules).map(schedule), results.ties.length > 0 && card("Tie schedule", "What the ties must carry. Each is to be detailed and anchored, and is drawn on its plan.", tieTable(results.ties, app)),
    results.comparison && card(`Compared with ${results.comparison.code}`, results.comparison.assumptions.join(" "),
      table(["Element", "Check", ">Eurocode", `>${results.comparison.code}`], results.comparison.rows, 25, (row) => [
        app.link(app.indexOf(row.guid)), spoken(row.check.id.split(".")[1]), ui.utilisation(row.eurocode_utilisation), ui.utilisation(row.check.utilisation)])),
    results.foundation_loads.length > 0 && card("Foundation loads", "", foundationTable(app))]);
}
