import { Plus } from "lucide-react";
import { memo, useState } from "react";
import type { PaletteEntry } from "../../api/design";
import { KindIcon } from "../../shell/KindIcon";
import { addComponent } from "../state/actions";
import { useEdit } from "../state/store";

export const paletteDragType = "application/x-devs-model";

/** The models that can become components. Each can be dragged onto the canvas, or added by a click or Enter. */
export function Palette({ entries }: { entries: PaletteEntry[] }) {
  const [search, setSearch] = useState("");
  const words = search.toLowerCase().split(" ");
  const found = entries.filter(({ name, summary }) =>
    words.every(word => `${name} ${summary ?? ""}`.toLowerCase().includes(word)),
  );
  const groups = [...new Set(found.map(({ group }) => group))];
  return (
    <section className="side-section palette" aria-label="Palette">
      <h2>Palette</h2>
      <input
        className="input"
        type="search"
        placeholder="Find a model to add"
        aria-label="Find a model to add"
        value={search}
        onChange={event => setSearch(event.target.value)}
      />
      <div className="scrolls">
        {groups.map(group => (
          <div key={group} role="group" aria-label={group}>
            <h3>{group}</h3>
            {found.map(entry => entry.group === group && <Entry key={entry.id} entry={entry} />)}
          </div>
        ))}
        {found.length === 0 && (
          <p className="muted">{search ? "No model matches." : "Make an atomic model, and it appears here."}</p>
        )}
      </div>
    </section>
  );
}

const Entry = memo(function Entry({ entry }: { entry: PaletteEntry }) {
  function add() {
    const { model } = useEdit.getState();
    if (model) addComponent(model, entry);
  }

  // Firefox does not drag a button, so this is a div that acts as one.
  return (
    <div
      className="palette-entry"
      role="button"
      tabIndex={0}
      aria-label={`Add ${entry.name}`}
      title={entry.summary}
      draggable
      onDragStart={event => event.dataTransfer.setData(paletteDragType, entry.id)}
      onClick={add}
      onKeyDown={event => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        add();
      }}
    >
      <KindIcon kind={entry.kind} />
      <div>
        <strong>{entry.name}</strong>
        {entry.summary && <small>{entry.summary}</small>}
      </div>
      <Plus size={14} />
    </div>
  );
});
