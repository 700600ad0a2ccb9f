// What each element's definition calls on. Selecting one lights up everything that rests on it.
import { Handle, Position, type Edge, type Node, type NodeProps } from "@xyflow/react";
import { Network } from "lucide-react";
import { memo, useMemo } from "react";
import type { Genus, Model } from "../../api/design";
import { Empty } from "../../shell/controls";
import { snap, textWidth } from "../canvas/geometry";
import { useUnchanged } from "../canvas/hooks";
import { arrange } from "../canvas/layout";
import { Surface } from "../canvas/Surface";
import { useEdit } from "../state/store";

type GenusNode = Node<Pick<Genus, "label" | "kind">>;

const GenusView = memo(function GenusView({ data }: NodeProps<GenusNode>) {
  return (
    <div className="genus" title={data.label}>
      <i className="genus-dot" data-kind={data.kind} />
      <div>
        <strong>{data.label}</strong>
        <small>{data.kind}</small>
      </div>
      <Handle type="target" position={Position.Left} isConnectable={false} />
      <Handle type="source" position={Position.Right} isConnectable={false} />
    </div>
  );
});

const nodeTypes = { genus: GenusView };

function diagramOf(genera: Genus[]) {
  const shapes = genera.map(({ id, label, kind }) => {
    const width = Math.min(320, Math.max(110, snap(textWidth(label, "600 12px") + 50)));
    return { id, label, kind, width, height: 44 };
  });
  const ids = new Set(genera.map(({ id }) => id));
  const links = genera.flatMap(({ id, calls }) =>
    [...new Set(calls)].filter(source => ids.has(source) && source !== id).map(source => ({ source, target: id })),
  );
  return { shapes, links, positions: arrange({ shapes, links, gap: { width: 90, height: 22 } }) };
}

function dependentsOf(genera: Genus[], ids: string[]) {
  const found = new Set(ids);
  // A set's loop also visits what is added on the way.
  for (const id of found) for (const genus of genera) if (genus.calls.includes(id)) found.add(genus.id);
  return found;
}

export function GenusGraph({ model }: { model: Model }) {
  const selection = useEdit(state => state.selection);
  const { shapes, links, positions } = useMemo(() => diagramOf(model.genus), [model.genus]);
  const lit = dependentsOf(model.genus, selection);
  const hasFocus = shapes.some(({ id }) => lit.has(id));
  const shade = (id: string) => (hasFocus ? (lit.has(id) ? "lit" : "dim") : "");

  const nodes = useUnchanged(
    shapes.map(({ id, label, kind, width, height }): GenusNode => ({
      id,
      type: "genus",
      data: { label, kind },
      position: positions[id],
      width,
      height,
      measured: { width, height },
      className: shade(id),
      selected: selection.includes(id),
      ariaLabel: `${kind} ${label}`,
    })),
  );
  const edges = useUnchanged(
    links.map(({ source, target }): Edge => ({
      id: `${source} ${target}`,
      source,
      target,
      className: `call ${shade(source)}`,
      selectable: false,
      focusable: false,
    })),
  );
  return (
    <Surface aria-label={`Genus graph of ${model.name}`} nodes={nodes} edges={edges} nodeTypes={nodeTypes}>
      {nodes.length === 0 ? (
        <Empty icon={Network} title="Nothing to show yet">
          The genus graph shows how the elements of a model rest on each other.
        </Empty>
      ) : (
        <p className="key">Select an element to see all that rests on it.</p>
      )}
    </Surface>
  );
}
