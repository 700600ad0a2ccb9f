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
  // Enter in the search box adds the model whose name starts so, or else the first that is found.
  const best = found.find(({ name }) => name.toLowerCase().startsWith(words[0])) ?? found.at(0);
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
        onKeyDown={event => {
          if (event.key !== "Enter" || !search || !best) return;
          event.preventDefault();
          add(best);
        }}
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

function add(entry: PaletteEntry) {
  const { model } = useEdit.getState();
  if (model) addComponent(model, entry);
}

const Entry = memo(function Entry({ entry }: { entry: PaletteEntry }) {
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
      onClick={() => add(entry)}
      onKeyDown={event => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        add(entry);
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
