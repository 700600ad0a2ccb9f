// Keeps the open model in the address, so that a reload comes back to it.
import { useView } from "../api/view";

export function followAddress() {
  const saved = new URLSearchParams(location.hash.slice(1));
  if (saved.has("model")) useView.setState({ root: saved.get("model"), path: saved.getAll("in") });

  return useView.subscribe(({ root, path }, before) => {
    if (!root || (root === before.root && path === before.path)) return;
    const place = new URLSearchParams([["model", root], ...path.map(name => ["in", name])]);
    history.replaceState(null, "", `#${place.toString()}`);
  });
}
