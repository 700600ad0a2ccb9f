import { NodeToolbar, Position } from "@xyflow/react";
import { useState } from "react";
import type { Diagnostic } from "../../api/design";
import { ProblemList } from "../inspector/ProblemList";
import { problemsOf } from "../state/elements";
import { useEdit } from "../state/store";

interface Props {
  element: string;
  name: string;
  severity?: Diagnostic["severity"];
}

/** The mark on a box that has diagnostics. It opens to show them, with their fixes. */
export function ProblemBadge({ element, name, severity }: Props) {
  const [isOpen, setOpen] = useState(false);
  if (!severity) return null;
  return (
    <span
      onBlur={event => {
        if (!event.relatedTarget?.closest(".callout")) setOpen(false);
      }}
    >
      <button
        className={`problem-badge nodrag ${severity}`}
        aria-label={`Problems of ${name}`}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        !
      </button>
      {isOpen && <Callout element={element} />}
    </span>
  );
}

function Callout({ element }: { element: string }) {
  const { design, model } = useEdit();
  if (!design || !model) return null;
  return (
    <NodeToolbar isVisible position={Position.Bottom} className="callout nodrag nopan" tabIndex={-1}>
      <ProblemList problems={problemsOf(design.diagnostics, model, element)} />
    </NodeToolbar>
  );
}
