// What the Edit side knows. The models are only copies of the server's last answers: the C# is the source.
import type { ReactNode } from "react";
import { create } from "zustand";
import type { Design, Model, Span } from "../../api/design";
import { useView } from "../../api/view";

export type Picture = "diagram" | "tables" | "tree" | "genus";

/** What the code pane shows: a method's body, or a file with one stretch of it brought into view. */
export type CodeTarget = { method: string } | { file: string; span?: Span };

interface EditState {
  design?: Design;
  /** The model on the canvas. */
  model?: Model;
  /** Why the design or the model could not be fetched. */
  failure?: string;
  /** The ids of the selected elements. */
  selection: string[];
  picture: Picture;
  dock?: "code" | "problems";
  /** Without one, the code pane follows the selection. */
  code?: CodeTarget;
  dialog?: ReactNode;
  notice?: { text: string; isError: boolean };
  /** How many edits are on their way. */
  pending: number;
}

export const useEdit = create<EditState>(() => ({ selection: [], picture: "diagram", pending: 0 }));

export function select(...ids: string[]) {
  useEdit.setState({ selection: ids, code: undefined });
  const component = useEdit.getState().model?.components.find(({ id }) => ids.length === 1 && id === ids[0]);
  useView.setState({ selected: component?.name ?? null });
}

export function openModel(id: string) {
  useView.setState({ root: id, path: [], selected: null });
}

/** Goes one level down. An array of components opens at its first. */
export function openComponent(id: string) {
  const component = useEdit.getState().model?.components.find(candidate => candidate.id === id);
  if (!component?.model) return;
  const name = component.isArray ? `${component.name}[0]` : component.name;
  useView.setState(({ path }) => ({ path: [...path, name], selected: null }));
}

export function goUpTo(depth: number) {
  useView.setState(({ path }) => ({ path: path.slice(0, Math.max(0, depth)), selected: null }));
}

export function showCode(code?: CodeTarget) {
  useEdit.setState({ dock: "code", code });
}

export function showDialog(dialog: ReactNode) {
  useEdit.setState({ dialog });
}

export function closeDialog() {
  useEdit.setState({ dialog: undefined });
}

export function notify(text: string, isError = false) {
  useEdit.setState({ notice: { text, isError } });
}

export function canEdit(model: Model) {
  return useView.getState().mode === "edit" && !model.readOnly && !model.stale;
}

export function useCanEdit(model: Model) {
  useView(view => view.mode);
  return canEdit(model);
}
