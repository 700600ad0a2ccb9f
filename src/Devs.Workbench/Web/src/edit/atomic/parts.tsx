// How the phases and arcs of a state graph look.
import {
  BaseEdge,
  Handle,
  Position,
  useConnection,
  type Edge,
  type EdgeProps,
  type Node,
  type NodeProps,
} from "@xyflow/react";
import { MoveUpRight } from "lucide-react";
import { memo } from "react";
import type { Diagnostic } from "../../api/design";
import { PhaseOverlay } from "../../run";
import { LinkLabel } from "../canvas/LinkLabel";
import { ProblemBadge } from "../canvas/ProblemBadge";
import type { Curve } from "./curves";

export type PhaseNode = Node<{
  name: string;
  lifetime: string;
  initial: boolean;
  severity?: Diagnostic["severity"];
}>;
export type ArcEdge = Edge<{ curve: Curve; label: string }>;

export const PhaseView = memo(function PhaseView({ id, data, isConnectable }: NodeProps<PhaseNode>) {
  const isDrawing = useConnection(connection => connection.inProgress);
  return (
    <div className={`phase ${data.initial ? "initial" : ""} ${data.severity ?? ""}`} data-phase={data.name}>
      <strong>{data.name}</strong>
      <small title="Lifetime" className={data.lifetime === "∞" ? "passive" : ""}>
        {data.lifetime}
      </small>
      <Handle
        type="target"
        position={Position.Left}
        className={`phase-target ${isDrawing ? "open" : ""}`}
        isConnectableStart={false}
      />
      <Handle
        type="source"
        position={Position.Right}
        className={`phase-source ${isConnectable ? "" : "unused"}`}
        isConnectable={isConnectable}
        title="Drag to a phase to draw an arc"
      >
        <MoveUpRight size={11} />
      </Handle>
      <ProblemBadge element={id} name={data.name} severity={data.severity} />
      <PhaseOverlay phase={data.name} />
    </div>
  );
});

export const ArcView = memo(function ArcView({ data }: EdgeProps<ArcEdge>) {
  if (!data) return null;
  return (
    <>
      <BaseEdge path={data.curve.path} markerEnd="url(#arrow)" interactionWidth={16} />
      <LinkLabel text={data.label} at={data.curve.label} />
    </>
  );
});
