// The list of models at the side, and the search in it.

function startTree() {
  const BATCH = 100, DEEPEST_INDENT = 8;
  const tree = byId("tree"), search = byId("find-model");
  const shownChildren = new Map([[root, BATCH]]);

  const menu = byId("menu");

  // The outline is one stop of the Tab key, and the arrows move within it.
  let tabStop = root;

  function showMenu(isShown) {
    menu.ariaExpanded = isShown;
    document.body.classList.toggle("menu-open", isShown);
  }

  function open(model) {
    if (menu.ariaExpanded === "true") menu.focus();
    showMenu(false);
    choose(model);
  }

  function moveFocus(from, rows) {
    const buttons = [...tree.querySelectorAll(".name, .more")];
    buttons[buttons.indexOf(from) + rows]?.focus();
  }

  const fold = (from, isOpen) => from.closest(".branch")?.querySelector(`[aria-expanded="${isOpen}"]`)?.click();

  function toggle(model) {
    tabStop = model;
    if (!shownChildren.delete(model)) shownChildren.set(model, BATCH);
    draw();
  }

  function branch(model, depth, label) {
    const twist = depth === null || model.children.length === 0
      ? html("span", { class: "twist" })
      : html("button", { class: "twist", tabindex: -1, "aria-label": `Components of ${model.name}`, "aria-expanded": shownChildren.has(model), onclick: () => toggle(model) });
    return html("div", { class: model === view.model ? "branch chosen" : "branch", style: `padding-left:${Math.min(depth, DEEPEST_INDENT) * 12}px` },
      twist,
      html("button", { class: "name", tabindex: depth === null || model === tabStop ? 0 : -1, title: pathOf(model), "aria-current": model === view.model, onclick: () => open(model) },
        label, label !== model.type.name && html("small", {}, model.type.name)));
  }

  function moreOf(model, shown) {
    return link(`Show more (${count(model.children.length - shown)} left)`, () => { shownChildren.set(model, shown + BATCH); draw(); }, "link more");
  }

  function outline() {
    const rows = [], chosen = new Set(lineage(view.model));
    for (const pending = [[root, 0]]; pending.length > 0;) {
      const [model, depth, more] = pending.pop();
      rows.push(more ?? branch(model, depth, model.name));
      const shown = shownChildren.get(model);
      if (more || !shown) continue;
      if (shown < model.children.length) pending.push([model, depth, moreOf(model, shown)]);
      for (const child of model.children.filter((child, i) => i < shown || chosen.has(child)).reverse()) pending.push([child, depth + 1]);
    }
    return rows;
  }

  function matches(words) {
    const found = models.filter(model => `${pathOf(model)} ${model.type.name}`.toLowerCase().includes(words));
    return found.length === 0 ? empty("No model matches.") : growingList(found, BATCH, model => branch(model, null, pathOf(model, root)));
  }

  function draw() {
    const words = search.value.trim().toLowerCase();
    show(tree, words ? matches(words) : outline());
  }

  search.addEventListener("input", draw);
  menu.addEventListener("click", () => showMenu(menu.ariaExpanded !== "true"));
  onKeys(tree, {
    ArrowDown: from => moveFocus(from, 1), ArrowUp: from => moveFocus(from, -1), ArrowLeft: from => fold(from, true), ArrowRight: from => fold(from, false),
  });
  watch(tree, ["model"], () => {
    tabStop = view.model;
    for (const model of lineage(view.model)) shownChildren.set(model, shownChildren.get(model) ?? BATCH);
    draw();
    tree.querySelector(".chosen")?.scrollIntoView({ block: "nearest" });
  });
}
