// Where boxes stand. Looking at a model writes nothing; the side file is written once the user places a box.
import { create } from "zustand";
import type { Model, Positions } from "../../api/design";
import { messageOf, send } from "../../api/http";
import { notify } from "./store";

/** For each model, the boxes that were placed on this page. */
export const useMoves = create<Record<string, Positions>>(() => ({}));

/** For each model, where its boxes were last drawn, so that an edit does not shuffle an automatic layout. */
const drawn = new Map<string, Positions>();

export function knownPositions(model: Model): Positions {
  return { ...drawn.get(model.id), ...model.positions, ...useMoves.getState()[model.id] };
}

export function rememberDrawn(model: string, positions: Positions) {
  drawn.set(model, { ...drawn.get(model), ...positions });
}

export function move(model: string, positions: Positions) {
  useMoves.setState(moves => ({ [model]: { ...moves[model], ...positions } }));
}

/** Moves boxes, and stores the whole picture so that it looks the same next time. */
export function place(model: string, positions: Positions) {
  move(model, positions);
  const all = { ...drawn.get(model), ...useMoves.getState()[model] };
  send("PUT", `/api/design/layout?id=${encodeURIComponent(model)}`, all).catch((error: unknown) =>
    notify(`The positions were not saved. ${messageOf(error)}`, true),
  );
}
