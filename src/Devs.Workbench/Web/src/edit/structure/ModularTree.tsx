import { ChevronDown, ChevronRight } from "lucide-react";
import { useState } from "react";
import type { Model, TreeNode } from "../../api/design";
import { IconButton } from "../../shell/controls";
import { reveal } from "../state/session";
import { useEdit } from "../state/store";

export function ModularTree({ model }: { model: Model }) {
  return (
    <div className="sheet">
      <section className="table-card" aria-label="Modular tree">
        <div className="table-head">
          <h2>Modular tree</h2>
          <span className="muted">The model’s elements in their modules, down through its components</span>
        </div>
        <ul className="outline">
          <Branch node={model.tree} depth={0} />
        </ul>
      </section>
    </div>
  );
}

function Branch({ node, depth }: { node: TreeNode; depth: number }) {
  const [isOpen, setOpen] = useState(depth < 2 || node.kind === "module");
  const { label, kind, detail, model, element, children } = node;
  const isSelected = useEdit(state => state.model?.id === model && state.selection.includes(element ?? ""));
  return (
    <li>
      <div className="row tight">
        {children.length > 0 ? (
          <IconButton
            label={`${isOpen ? "Fold" : "Unfold"} ${label}`}
            icon={isOpen ? ChevronDown : ChevronRight}
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          />
        ) : (
          <span className="leaf" />
        )}
        <button
          className="twig"
          data-kind={kind}
          aria-current={isSelected}
          onClick={() => (model && element ? reveal(model, [element]) : setOpen(!isOpen))}
        >
          {kind !== "module" && <i className="genus-dot" data-kind={kind} />}
          {label}
          {detail && <small>{detail}</small>}
        </button>
      </div>
      {isOpen && children.length > 0 && (
        <ul>
          {children.map((child, index) => (
            <Branch key={child.element ?? `${child.label} ${index}`} node={child} depth={depth + 1} />
          ))}
        </ul>
      )}
    </li>
  );
}
