// The place in the report is in its address, as #tab?element=GlobalId&finding=id, so Back, reload and links all work.

function runRoute(app, firstTab) {
  const listeners = [];
  const read = () => {
    const [tab, query] = location.hash.slice(1).split("?");
    return { ...Object.fromEntries(new URLSearchParams(query)), tab: tab || firstTab };
  };
  function arrive() {
    const before = app.place ?? {};
    app.place = read();
    for (const listener of listeners) listener(app.place, before);
    if (app.place.element !== before.element) app.announce(app.place.element == null ? null : app.at(app.place.element));
  }
  app.hrefOf = (changes) => {
    const { tab, ...rest } = { ...app.place, ...changes };
    const query = String(new URLSearchParams(Object.entries(rest).filter(([, value]) => value != null && value !== "")));
    return `#${tab}${query && `?${query}`}`;
  };
  // A filter changes the place without adding a step to go back through.
  app.go = (changes, isStep = true) => {
    const href = app.hrefOf(changes);
    if (href !== location.hash) history[isStep ? "pushState" : "replaceState"](null, "", href);
    arrive();
  };
  app.show = (tab) => app.go({ tab });
  app.onPlace = (listener) => listeners.push(listener);
  addEventListener("hashchange", arrive);
  return arrive;
}
