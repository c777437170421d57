// The requirements, as lists to hand on.

function renderSchedules(container, app) {
  const { schedules, results } = app.data;
  const { number, words, capital, card, table } = ui;
  const schedule = ([title, rows]) => card(title, "", table(["Mark", "Storey", "For", "Requirement", ">Figure", "Elements"], rows, 25, (row) => {
    const { text, value, unit } = row.requirement;
    return [row.mark, row.storey, `${row.places.length} × ${[words(row.role), row.section, row.material].filter(Boolean).join(", ")}`,
      prose(text), value == null ? "" : amountOf({ value, unit }), app.links(row.places, 2)];
  }));
  const ties = () => card("Tie schedule", "What the ties must carry. Each is to be detailed and anchored.",
    table(["Tie", "Storey", "Place", "Clause", ">Force kN", ">Area mm²", "Bars", ">Anchorage mm", ">Utilisation"],
      results.ties, 25, (t) => [capital(words(t.kind)), t.storey, t.place, t.clause, number(t.force_kN, 1),
        number(t.area_mm2 || null), t.bars, number(t.anchorage_mm || null), ui.utilisation(t.utilisation)]));
  filled(container, {}, [
    card("Schedules", Object.keys(schedules).length ? "What must still be designed or supplied for the verdicts to hold. The spreadsheet of --export xlsx has the same rows." : "Nothing is required."),
    Object.entries(schedules).map(schedule), results.ties.length > 0 && ties()]);
}
