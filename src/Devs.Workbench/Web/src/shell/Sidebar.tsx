import { Plus } from "lucide-react";
import { useProject } from "../api/project";
import { useView } from "../api/view";
import { Palette } from "../edit/coupled/Palette";
import { ModelDialog } from "../edit/forms/ModelDialog";
import { worst } from "../edit/state/elements";
import { canEdit, openModel, showDialog, useEdit } from "../edit/state/store";
import { IconButton } from "./controls";
import { KindIcon } from "./KindIcon";

export function Sidebar({ name }: { name: string }) {
  const design = useEdit(state => state.design);
  const model = useEdit(state => state.model);
  const root = useView(view => view.root);
  const mode = useView(view => view.mode);
  const canAdd = useProject()?.kind === "project" && design?.status === "ready" && mode === "edit";
  return (
    <aside className="sidebar" aria-label="Project">
      <div className="logo">
        <svg viewBox="0 0 28 28" aria-hidden="true">
          <rect width="28" height="28" rx="8" />
          <path d="M5 19h5v-10h5v6h4v-3h4" />
        </svg>
        <div>
          <strong>{name}</strong>
          <span>DEVS workbench</span>
        </div>
      </div>
      <nav className="side-section models" aria-label="Models">
        <h2>
          Models
          {canAdd && <IconButton label="New model" icon={Plus} onClick={() => showDialog(<ModelDialog />)} />}
        </h2>
        <div className="scrolls">
          {design?.models.map(entry => {
            const severity = worst(design.diagnostics.filter(found => found.model === entry.id));
            return (
              <button
                key={entry.id}
                className="model-entry"
                title={entry.summary ?? entry.id}
                aria-current={entry.id === root}
                onClick={() => openModel(entry.id)}
              >
                <KindIcon kind={entry.kind} />
                <span className="cut">{entry.name}</span>
                {severity && <i className={`dot ${severity}`} title={`It has a problem: ${severity}`} />}
              </button>
            );
          })}
        </div>
      </nav>
      {design && model?.kind === "coupled" && canEdit(model) && (
        <Palette entries={design.palette.filter(({ id }) => id !== model.id)} />
      )}
    </aside>
  );
}
