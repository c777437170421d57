// The changes that the user has made in the page, and the project file that they amount to.
// A change is { id, label } with `accept`, or with `lines` of keys and values and, for an override, `select`.

function tomlOf(value) {
  if (Array.isArray(value)) return `[${value.map(tomlOf).join(", ")}]`;
  return typeof value === "string" ? JSON.stringify(value.toWellFormed?.() ?? value).replaceAll("\x7f", "\\u007f") : String(value);
}

function projectText(pieces, changes, keys) {
  const text = pieces.map((piece) => ({ ...piece }));
  const comment = (lines) => lines.replace(/[^\n]*\n/g, (line) => `# ${line}`);
  const blocks = [];
  for (const { label, accept, select, lines = [] } of changes) {
    const own = [];
    for (const [key, value] of lines) {
      const { name, table } = keys[key], line = `${name} = ${tomlOf(value)}\n`, path = table ? `${table}.${name}` : name;
      if (table == null) {
        own.push(line);
        continue;
      }
      if (!text.some((piece) => piece.table === table)) text.push({ text: `\n[${table}]\n`, table, prefix: "" });
      const opening = text.findIndex((piece) => piece.table === table), { prefix } = text[opening];
      const stated = text.find((piece) => piece.key === path);
      if (stated) stated.text = comment(stated.text) + prefix + line;
      else text.splice(opening + 1, 0, { text: prefix + line, key: path });
    }
    const heading = `\n# ${label.replace(/[\0-\x1f\x7f]/g, " ")}\n`;
    if (accept) blocks.push(`${heading}[[accept]]\nfinding = ${tomlOf(accept.finding)}\nreason = ${tomlOf(accept.reason)}\n${accept.misreading ? "misreading = true\n" : ""}`);
    if (own.length) blocks.push(`${heading}[[override]]\nselect = ${tomlOf(select)}\n${own.join("")}`);
  }
  return [...text.map((piece) => piece.text), ...blocks].join("").replace(/^\n/, "");
}

function runProject(app) {
  const { served, editing: { file, keys } } = app.data;
  const bar = document.getElementById("changes"), listeners = [], shelf = `changes ${file.revision}`;
  let changes = ui.stored(shelf) ?? [], message = "", isBusy = false;
  const textOf = (pieces = file.pieces) => projectText(pieces, changes, keys);

  function update(next, said = "") {
    [changes, message] = [next, said];
    ui.stored(shelf, changes);
    bar.hidden = !served && !changes.length;
    bar.replaceChildren();
    filled(bar, {}, [
      el("span", { class: message && !isBusy && "alarm" }, message || (changes.length ? `${ui.counted(changes.length, "change")}, not yet in the results.` : "No change is waiting.")),
      changes.length > 0 && el("button", { onclick: () => app.show("project") }, "Show"),
      served ? [el("button", { class: "main", disabled: isBusy, onclick: rerun }, changes.length ? "Save and rerun" : "Rerun"),
        el("button", { disabled: isBusy || changes.length > 0, onclick: finish }, "Finish")]
        : el("button", { class: "main", onclick: download }, `Download ${file.name}`)]);
    for (const listener of listeners) listener();
  }

  function download() {
    const href = URL.createObjectURL(new Blob([textOf()], { type: "application/toml" }));
    el("a", { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  async function post(path, body) {
    const answer = await fetch(path, { method: "POST", body: JSON.stringify(body) });
    return [answer.status, await answer.json()];
  }

  async function rerun() {
    isBusy = true;
    update(changes, "Checking…");
    let status = 409, answer = file;
    try {
      // If the file was edited meanwhile, the same changes are made to it as it is now.
      for (let tries = 0; status === 409 && tries < 3; tries++) [status, answer] = await post("run", { text: textOf(answer.pieces), revision: answer.revision });
    } catch {
      answer = { error: "loadpath review does not answer. Copy the text under Project file, or start it again." };
    }
    isBusy = status === 200;
    if (status !== 200) return update(changes, `Nothing was saved. ${answer.error ?? "The project file keeps changing."}`);
    ui.stored(shelf, []);
    location.reload();
  }

  async function finish() {
    await post("finish", {}).catch(() => null);
    isBusy = true;
    update(changes, "Finished. The project file and the outputs are saved.");
  }

  app.changes = {
    find: (id) => changes.find((change) => change.id === id),
    add: (change) => update([...changes.filter((other) => other.id !== change.id), change]),
    remove: (id) => update(changes.filter((change) => change.id !== id)),
    // Draws the node now, and again whenever that change is made or taken back.
    watch(id, node, draw) {
      let drawn = NaN;
      const redraw = () => drawn !== (drawn = app.changes.find(id)) && (node.replaceChildren(), filled(node, {}, [draw(drawn)]));
      listeners.push(redraw);
      redraw();
      return node;
    },
    undo: (change, said) => el("p", { class: "pending" }, said, " ", el("button", { class: "link", onclick: () => app.changes.remove(change.id) }, "Undo")),
    render(container) {
      const draw = () => container.replaceChildren(
        ui.card("Changes", changes.length ? "" : "Answer a question, accept a finding, or correct an element on its sheet.",
          changes.map((change) => app.changes.undo(change, change.label))),
        ui.card(file.name, served ? "As it will be saved." : "Save it in place of the old one, and run loadpath check with --config.",
          el("pre", { id: "project-text" }, textOf()), el("button", { onclick: download }, "Download")));
      listeners.push(draw);
      draw();
    },
  };
  update(changes);
}
