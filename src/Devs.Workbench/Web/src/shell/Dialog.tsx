import { useEffect, useId, useRef, useState, type ReactNode, type SyntheticEvent } from "react";
import { messageOf } from "../api/http";
import { closeDialog } from "../edit/state/store";
import { Button } from "./controls";

interface Props {
  title: string;
  intro?: ReactNode;
  /** The text of the main button. Without `onSubmit`, the dialog only informs. */
  action?: string;
  isDangerous?: boolean;
  isWide?: boolean;
  /** If it throws, the dialog stays open and shows why. */
  onSubmit?: () => Promise<unknown>;
  children?: ReactNode;
}

/** A modal form. The browser keeps the focus inside it, and Escape closes it. */
export function Dialog({ title, intro, action, isDangerous, isWide, onSubmit, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  const [refusal, setRefusal] = useState<string>();
  const [isBusy, setBusy] = useState(false);

  useEffect(() => {
    if (dialog.current?.open) return;
    dialog.current?.showModal();
    const first = dialog.current?.querySelector<HTMLElement>("input:checked, input, select, [type=submit]");
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
  }, []);

  async function submit(event: SyntheticEvent) {
    event.preventDefault();
    if (isBusy) return;
    setBusy(true);
    try {
      await onSubmit?.();
      dialog.current?.close();
      closeDialog();
    } catch (error) {
      setRefusal(messageOf(error));
      setBusy(false);
    }
  }

  return (
    <dialog ref={dialog} className={isWide ? "wide" : ""} aria-labelledby={heading} onClose={closeDialog}>
      <form onSubmit={event => void submit(event)}>
        <h2 id={heading}>{title}</h2>
        {intro && <p className="muted">{intro}</p>}
        <div className="stack dialog-body">{children}</div>
        {refusal && (
          <p className="refusal" role="alert">
            {refusal}
          </p>
        )}
        <div className="row end">
          {onSubmit && <Button onClick={() => dialog.current?.close()}>Cancel</Button>}
          <Button type="submit" className={isDangerous ? "danger" : "primary"} aria-busy={isBusy}>
            {action ?? "Close"}
          </Button>
        </div>
      </form>
    </dialog>
  );
}
