// What the shell and the canvas place on the page for a run.

import type { FC } from "react";

/** One end of a coupling. The component is null for a port of the level itself. */
export interface WireEnd {
  component: string | null;
  port: string;
}

export const RunBar: FC = () => null;
export const RunPanel: FC = () => null;
export const RunViews: FC = () => null;
export const ComponentOverlay: FC<{ name: string }> = () => null;
export const PhaseOverlay: FC<{ phase: string }> = () => null;
export const WireOverlay: FC<{ from: WireEnd; to: WireEnd; path: string; labelX: number; labelY: number }> = () => null;
