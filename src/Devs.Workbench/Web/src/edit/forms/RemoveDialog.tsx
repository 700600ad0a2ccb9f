import type { Edit, EditResult, Model } from "../../api/design";
import { Dialog } from "../../shell/Dialog";
import { apply } from "../state/session";
import { select, useEdit } from "../state/store";

interface Props {
  model: Model;
  subject: string;
  edits: Edit[];
  /** The preview of the edits. */
  result: EditResult;
}

/** Shows what goes with an element before it is deleted. */
export function RemoveDialog({ model, subject, edits, result }: Props) {
  const models = useEdit(state => state.design?.models);
  const nameOf = (id: string) => models?.find(entry => entry.id === id)?.name ?? id;

  function confirmed() {
    if (useEdit.getState().design?.revision !== result.revision)
      throw new Error("The code has changed since this list was made. Cancel, and delete it again.");
    return edits;
  }

  return (
    <Dialog
      title={`Delete ${subject}?`}
      intro={
        result.removed.length > 0 ? "These go with it. Undo brings everything back." : "Nothing else goes with it."
      }
      action="Delete"
      isDangerous
      isWide
      onSubmit={() => apply(confirmed, () => select())}
    >
      {result.removed.length > 0 && (
        <ul className="casualties" aria-label="What goes with it">
          {result.removed.map((gone, index) => (
            <li key={index}>
              {gone.label}
              {gone.model !== model.id && <span className="muted"> in {nameOf(gone.model)}</span>}
            </li>
          ))}
        </ul>
      )}
      <div className="changes" tabIndex={0} role="group" aria-label="The changes to the code">
        {result.changes.map(({ file, line, before, after }, index) => (
          <div key={index}>
            <small>
              {file}:{line}
            </small>
            {before.trim() && <del>{before.replace(/^\n+|\s+$/g, "")}</del>}
            {after.trim() && <ins>{after.replace(/^\n+|\s+$/g, "")}</ins>}
          </div>
        ))}
      </div>
    </Dialog>
  );
}
