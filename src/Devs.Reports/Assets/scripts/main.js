// Puts the page together.

const pair = (wide, narrow) => html("div", { class: "pair" }, wide, narrow);

const atomicCards = model => hasPhases(model) ? pair(phaseCard(model), stateCard(model)) : stateCard(model);

const TABS = {
  Results: model => [resultCards(model), loadCard(model), phaseTimeCard(model), ignoredCard(model)],
  Run: model => [
    model === root && totalsCard(),
    run.grids.filter(grid => lineage(models[grid.model]).includes(model)).map(grid => gridCard(grid, censusChart)),
    model.type.isCoupled ? couplingCard(model) : atomicCards(model),
    timelineCard(model),
  ],
  ...run.classes.some(type => type.hasProcesses) && { Processes: processCards },
  Events: eventsCard,
  Tables: model => [!model.type.isCoupled && pair(genusCard(model), modularTreeCard(model)), tablesCard(model)],
};

function startTheme() {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const use = isDark => change({ theme: document.documentElement.dataset.theme = isDark ? "dark" : "light" });
  dark.addEventListener("change", () => use(dark.matches));
  byId("theme").addEventListener("click", () => use(view.theme !== "dark"));
  use(dark.matches);

  // Paper is light.
  addEventListener("beforeprint", () => {
    if (view.theme !== "dark") return;
    use(false);
    addEventListener("afterprint", () => use(true), { once: true });
  });
}

function startTabs() {
  const panel = byId("view");
  const tabs = Object.keys(TABS).map(tab => html("button", { role: "tab", onclick: () => change({ tab }) }, tab));

  function turn(from, by) {
    const tab = tabs.at((tabs.indexOf(from) + by) % tabs.length);
    tab.focus();
    tab.click();
  }

  show(byId("tabs"), tabs);
  onKeys(byId("tabs"), { ArrowLeft: tab => turn(tab, -1), ArrowRight: tab => turn(tab, 1) });
  watch(panel, ["model", "tab"], () => {
    for (const tab of tabs) Object.assign(tab, { ariaSelected: tab.textContent === view.tab, tabIndex: tab.textContent === view.tab ? 0 : -1 });
    panel.ariaLabel = `${view.tab} of ${view.model.name}`;
    showTip();
    const notes = [...run.alerts, ...view.tab === "Results" ? [] : run.notes];
    show(byId("notes"), notes.length > 0 && html("div", { class: "notice" }, notes.map(note => html("p", {}, note))));
    show(panel, TABS[view.tab](view.model));
    panel.parentElement.scrollTop = document.documentElement.scrollTop = 0;
  });
}

show(byId("facts"), run.facts.map(([name, value]) => [html("dt", {}, name), html("dd", {}, value)]));
startTheme();
startAddress();
startTree();
startTrail();
startTransport();
startTabs();
