import { CircleAlert, Lock, Unplug, X } from "lucide-react";
import { useEffect } from "react";
import { useConnection } from "../api/events";
import { useView } from "../api/view";
import { unsavedOf, useDrafts } from "../edit/code/drafts";
import { useEdit } from "../edit/state/store";
import { Button, IconButton } from "./controls";

/** What holds for the whole picture, above it. */
export function Banners() {
  const { model, failure } = useEdit();
  const isEditing = useView(view => view.mode === "edit");
  const unsaved = useDrafts(drafts => unsavedOf(drafts).join(", "));
  if (useConnection() === "lost")
    return (
      <p className="banner error" role="alert">
        <Unplug size={15} />
        The workbench has stopped. Your edits are in your files. Start it again, and open the address that it prints.
      </p>
    );
  if (model && failure)
    return (
      <p className="banner error" role="alert">
        <CircleAlert size={15} />
        This picture may be out of date. {failure}
      </p>
    );
  if (model?.stale)
    return (
      <p className="banner error" role="alert">
        <CircleAlert size={15} />
        The code has errors, so this is the last good picture.
        {isEditing && <Button onClick={() => useEdit.setState({ dock: "problems" })}>Show the errors</Button>}
      </p>
    );
  if (unsaved && !isEditing)
    return (
      <p className="banner warning" role="status">
        <CircleAlert size={15} />
        What you typed in {unsaved} is not saved, so it is no part of this run.
      </p>
    );
  if (model?.readOnly && isEditing)
    return (
      <p className="banner">
        <Lock size={14} />
        For viewing only. {model.readOnly}
      </p>
    );
  return null;
}

/** The outcome of the last gesture. A refusal stays until it is dismissed, or the next edit succeeds. */
export function Toast() {
  const notice = useEdit(state => state.notice);
  const dismiss = () => useEdit.setState({ notice: undefined });
  useEffect(() => {
    const timer = notice && !notice.isError ? setTimeout(dismiss, 2500) : undefined;
    return () => clearTimeout(timer);
  }, [notice]);

  return (
    <div className="toasts" aria-live="polite">
      {notice && (
        <div className={`toast ${notice.isError ? "error" : ""}`}>
          <span>{notice.text}</span>
          <IconButton label="Dismiss" icon={X} onClick={dismiss} />
        </div>
      )}
    </div>
  );
}
