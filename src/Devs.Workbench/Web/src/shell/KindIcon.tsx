import { Boxes, CircleDot, Grid3x3, Route } from "lucide-react";
import type { ModelKind } from "../api/design";

const icons = { atomic: CircleDot, coupled: Boxes, process: Route, other: Grid3x3 };

export function KindIcon({ kind }: { kind: ModelKind }) {
  const Icon = icons[kind];
  return (
    <span className={`kind-icon ${kind}`}>
      <Icon size={14} />
    </span>
  );
}
