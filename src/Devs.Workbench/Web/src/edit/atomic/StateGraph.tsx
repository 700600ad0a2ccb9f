// An atomic model in the notation of CD++: solid arcs are internal, and dashed ones are external.
import { ConnectionLineType, useReactFlow, type Connection } from "@xyflow/react";
import { Circle, CircleDashed, Spline, Variable } from "lucide-react";
import { useMemo, type MouseEvent } from "react";
import type { Model, Positions } from "../../api/design";
import { Button, Empty } from "../../shell/controls";
import { snap, textWidth } from "../canvas/geometry";
import { useMarks, usePositions, useUnchanged } from "../canvas/hooks";
import { labelWidth } from "../canvas/LinkLabel";
import { Surface } from "../canvas/Surface";
import { ArcDialog } from "../forms/ArcDialog";
import { PhaseDialog } from "../forms/PhaseDialog";
import { PortButtons } from "../forms/PortDialog";
import { VariableDialog } from "../forms/VariableDialog";
import { lifetimeText } from "../state/elements";
import { showCode, showDialog, useCanEdit, useEdit } from "../state/store";
import { between, loop, withLoops } from "./curves";
import { ArcView, PhaseView, type ArcEdge, type PhaseNode } from "./parts";

const nodeTypes = { phase: PhaseView };
const edgeTypes = { arc: ArcView };
const origin = { x: 0, y: 0 };
const bubbleHeight = 90;

function diagramOf({ phases, arcs }: Model) {
  const shapes = phases.map(phase => {
    const text = Math.max(textWidth(phase.name, "600 13px"), textWidth(lifetimeText(phase.lifetime), "11px", "--mono"));
    return { id: phase.id, phase, width: Math.min(220, Math.max(bubbleHeight, snap(text + 40))), height: bubbleHeight };
  });
  const ids = new Map(phases.map(({ name, id }) => [name, id]));
  const links = arcs.flatMap(arc => {
    const [source, target] = [ids.get(arc.from), ids.get(arc.to)];
    return source && target ? [{ arc, source, target, width: labelWidth(arc.label) }] : [];
  });
  // A layout with labels has room for them between its columns. A phase that is added later needs that room too.
  return { shapes, links, gap: { width: links.length > 2 ? 110 : 170, height: 110 } };
}

function curvesOf({ shapes, links }: ReturnType<typeof diagramOf>, positions: Positions) {
  const bubbles = new Map(shapes.map(shape => [shape.id, { ...shape, ...(positions[shape.id] ?? origin) }]));
  const loopsOf = (id: string) => links.filter(({ source, target }) => source === id && target === id).length;
  const rooms = [...bubbles].map(([id, bubble]) => ({ id, ...withLoops(bubble, loopsOf(id)) }));
  return links.map(link => {
    const twins = links.filter(({ source, target }) => source === link.source && target === link.target);
    const returning = links.filter(({ source, target }) => source === link.target && target === link.source);
    const [from, to] = [bubbles.get(link.source)!, bubbles.get(link.target)!];
    if (from === to) return loop(from, twins.indexOf(link));
    const pair = [...twins, ...returning];
    const widest = Math.max(...pair.map(({ width }) => width));
    const obstacles = rooms.filter(({ id }) => id !== link.source && id !== link.target);
    return between(from, to, twins.indexOf(link), pair.length === 1, widest, obstacles);
  });
}

export function StateGraph({ model }: { model: Model }) {
  const isEditable = useCanEdit(model);
  const selection = useEdit(state => state.selection);
  const marks = useMarks(model);
  const { screenToFlowPosition } = useReactFlow();
  const diagram = useMemo(() => diagramOf(model), [model]);
  const positions = usePositions(model, diagram);
  const curves = useMemo(() => curvesOf(diagram, positions), [diagram, positions]);

  const nodes = useUnchanged(
    diagram.shapes.map(({ id, phase, width, height }): PhaseNode => ({
      id,
      type: "phase",
      data: {
        name: phase.name,
        lifetime: lifetimeText(phase.lifetime),
        initial: phase.initial,
        severity: marks.get(id),
      },
      position: positions[id] ?? origin,
      width,
      height,
      measured: { width, height },
      selected: selection.includes(id),
      ariaLabel: `Phase ${phase.name}, lifetime ${phase.lifetime}${phase.initial ? ", initial" : ""}`,
    })),
  );
  const edges = useUnchanged(
    diagram.links.map(({ arc, source, target }, index): ArcEdge => ({
      id: arc.id,
      type: "arc",
      data: { curve: curves[index], label: arc.label },
      source,
      target,
      // An outer arc or loop passes under the labels of the inner ones.
      zIndex: -index,
      className: `${arc.kind} ${marks.get(arc.id) ?? ""}`,
      selected: selection.includes(arc.id),
      ariaLabel: `${arc.kind === "internal" ? "Internal" : "External"} arc ${arc.from} → ${arc.to} ${arc.label}`,
    })),
  );

  function connect({ source, target }: Connection) {
    const nameOf = (id: string) => model.phases.find(phase => phase.id === id)?.name;
    showDialog(<ArcDialog model={model} from={nameOf(source)} to={nameOf(target)} />);
  }

  function addPhaseAt(event: MouseEvent) {
    if (!isEditable || !(event.target as Element).classList.contains("react-flow__pane")) return;
    const { x, y } = screenToFlowPosition({ x: event.clientX, y: event.clientY });
    showDialog(<PhaseDialog model={model} at={{ x: snap(x - bubbleHeight / 2), y: snap(y - bubbleHeight / 2) }} />);
  }

  const tools = (
    <>
      <Button icon={Circle} onClick={() => showDialog(<PhaseDialog model={model} />)}>
        Phase
      </Button>
      <Button icon={Spline} disabled={nodes.length === 0} onClick={() => showDialog(<ArcDialog model={model} />)}>
        Arc
      </Button>
      <PortButtons model={model} />
      <Button icon={Variable} onClick={() => showDialog(<VariableDialog model={model} />)}>
        Variable
      </Button>
    </>
  );
  return (
    <Surface
      aria-label={`State graph of ${model.name}`}
      movable={{ model: model.id, diagram }}
      tools={isEditable && tools}
      nodes={nodes}
      edges={edges}
      nodeTypes={nodeTypes}
      edgeTypes={edgeTypes}
      nodesConnectable={isEditable}
      connectionLineType={ConnectionLineType.Straight}
      onConnect={connect}
      onDoubleClick={addPhaseAt}
      onEdgeDoubleClick={() => showCode()}
    >
      {nodes.length === 0 ? (
        <Empty icon={CircleDashed} title={`${model.name} has no phases`}>
          It is always passive, and only answers its input.{isEditable && " Double-click here to add a phase."}
        </Empty>
      ) : (
        <p className="key">
          {isEditable && edges.length === 0 && <span>Drag a phase’s arrow to a phase to draw an arc.</span>}
          <span className="solid">internal, port!value</span>
          <span className="dashed">external, port?value</span>
        </p>
      )}
    </Surface>
  );
}
