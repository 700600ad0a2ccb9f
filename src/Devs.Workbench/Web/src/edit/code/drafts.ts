// Code that has been typed and not saved. A draft outlives its pane, and is never written over another's change.
import { create } from "zustand";
import type { Edit, SourceFile } from "../../api/design";
import { get } from "../../api/http";
import { attempt } from "../state/session";

export interface Draft {
  text: string;
  /** The code from which the typing started. */
  base: string;
}

/** A stretch of code that the pane can edit: a file, or the body of a method. */
export interface Piece {
  /** Names it, also for the user. */
  key: string;
  /** Reads it as it is now. */
  read: () => Promise<string | undefined>;
  write: (text: string) => Edit;
}

export const useDrafts = create<Record<string, Draft | undefined>>(() => ({}));

export function unsavedOf(drafts: Record<string, Draft | undefined>) {
  return Object.keys(drafts).filter(key => drafts[key]);
}

addEventListener("beforeunload", event => {
  if (unsavedOf(useDrafts.getState()).length > 0) event.preventDefault();
});

export function fetchFile(path: string) {
  return get<SourceFile>(`/api/design/file?path=${encodeURIComponent(path)}`);
}

export function setDraft(key: string, draft: Draft | undefined) {
  useDrafts.setState({ [key]: draft?.text === draft?.base ? undefined : draft });
}

const saving = new Set<string>();

export async function save({ key, read, write }: Piece, show: (text: string) => void) {
  const draft = useDrafts.getState()[key];
  if (!draft || saving.has(key)) return;
  saving.add(key);
  try {
    const isSaved = await attempt(async () => {
      if ((await read()) === draft.base) return [write(draft.text)];
      throw new Error("This code was changed elsewhere while you typed, so nothing was saved.");
    });
    if (!isSaved) return;
    const saved = (await read()) ?? draft.text;
    show(saved);
    // What was typed while the save was on its way is a draft of the saved code.
    const latest = useDrafts.getState()[key];
    setDraft(key, latest && latest.text !== draft.text ? { text: latest.text, base: saved } : undefined);
  } finally {
    saving.delete(key);
  }
}

export function isSaving(key: string) {
  return saving.has(key);
}
