// Puts the page together.

const pair = (wide, narrow) => html("div", { class: "pair" }, wide, narrow);

const atomicCards = model => model.type.hasProcesses ? stateCard(model) : pair(phaseCard(model), stateCard(model));

const TABS = {
  Run: model => [
    model === root && totalsCard(),
    run.grids.filter(grid => lineage(models[grid.model]).includes(model)).map(gridCard),
    model.type.isCoupled ? couplingCard(model) : atomicCards(model),
    timelineCard(model),
  ],
  ...run.classes.some(type => type.hasProcesses) && { Processes: processCards },
  Events: eventsCard,
  Statistics: model => [loadCard(model), phaseTimeCard(model), ignoredCard(model)],
  Tables: model => [!model.type.isCoupled && pair(genusCard(model), modularTreeCard(model)), tablesCard(model)],
};

function startTheme() {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const use = isDark => change({ theme: document.documentElement.dataset.theme = isDark ? "dark" : "light" });
  dark.addEventListener("change", () => use(dark.matches));
  byId("theme").addEventListener("click", () => use(view.theme !== "dark"));
  use(dark.matches);
}

function startTabs() {
  const panel = byId("view");
  const tabs = Object.keys(TABS).map(tab => html("button", { role: "tab", onclick: () => change({ tab }) }, tab));
  show(byId("tabs"), tabs);
  watch(panel, ["model", "tab"], () => {
    for (const tab of tabs) tab.setAttribute("aria-selected", tab.textContent === view.tab);
    showTip();
    show(panel, TABS[view.tab](view.model));
    panel.parentElement.scrollTop = 0;
  });
}

show(byId("facts"), run.facts.map(([name, value]) => [html("dt", {}, name), html("dd", {}, value)]));
show(byId("notes"), run.notes.length > 0 && html("div", { class: "notice" }, run.notes.map(note => html("p", {}, note))));
startTheme();
startTree();
startTrail();
startTransport();
startTabs();
