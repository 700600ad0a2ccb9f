// Keeps the view in the page's address, so that Back, a reload and a shared link return to it.

const firstTab = results.length > 0 ? "Results" : "Run";

const modelAt = path => models.find(model => pathOf(model) === path);

/** A path names a model, unless an earlier one had the same. */
const addressOf = model => model.address ??= modelAt(pathOf(model)) === model ? pathOf(model) : `#${model.id}`;

function addressOfView() {
  const { model, tab, cursor, range, search, process, gridChoices } = view;
  const parts = {
    model: model !== root && addressOf(model),
    tab: tab !== firstTab && tab,
    time: !cursor.isAtStart && `${cursor.time}`,
    round: cursor === stops[cursor.place] && cursor.round,
    range: (range[0] !== wholeRange[0] || range[1] !== wholeRange[1]) && range.join("_"),
    search,
    process: process && `${process.model.id}_${process.name}`,
    ...gridChoices,
  };
  return `#${new URLSearchParams(Object.entries(parts).filter(([, value]) => value))}`;
}

/** What an address asks for. A part that does not fit this run gives the default. */
function viewAt(address) {
  const parts = new URLSearchParams(address.slice(1)), path = parts.get("model"), time = parseFloat(parts.get("time"));
  const [from, to] = parts.get("range")?.split("_").map(Number) ?? [], [, owner, name] = /^(\d+)_(.*)$/s.exec(parts.get("process") ?? "") ?? [];
  const round = stops.find(stop => stop.time === time && `${stop.round}` === parts.get("round"));
  return {
    model: (path && (path.startsWith("#") ? models[Number(path.slice(1))] : modelAt(path))) || root,
    tab: Object.hasOwn(TABS, parts.get("tab")) ? parts.get("tab") : firstTab,
    cursor: Number.isNaN(time) ? stops[0] : round ?? cursorAt(time),
    range: wholeRange[0] <= from && from < to && to <= wholeRange[1] ? [from, to] : wholeRange,
    search: parts.get("search") ?? "",
    process: models[owner] ? { model: models[owner], name } : null,
    gridChoices: Object.fromEntries([...parts].filter(([key]) => /^grid\d+$/.test(key))),
  };
}

function startAddress() {
  // Browsers refuse a page that changes its address many times a second, as playing would.
  const PAUSE = 350;
  let timer = null, isFollowing = false, address, pending;

  function settle() {
    clearTimeout(timer);
    timer = null;
    if (pending !== address) history.replaceState(null, "", address = pending);
  }

  function follow() {
    clearTimeout(timer);
    timer = null;
    isFollowing = true;
    change(viewAt(location.hash));
    isFollowing = false;
    address = pending = addressOfView();
  }

  follow();
  addEventListener("popstate", follow);
  watch(document.body, ["model", "tab"], () => {
    if (isFollowing || addressOfView() === pending) return;
    settle();
    history.pushState(null, "", address = pending = addressOfView());
  });
  watch(document.body, ["cursor", "range", "search", "process", "gridChoices"], () => {
    if (isFollowing) return;
    pending = addressOfView();
    if (timer !== null || pending === address) return;
    settle();
    timer = setTimeout(settle, PAUSE);
  });
}
