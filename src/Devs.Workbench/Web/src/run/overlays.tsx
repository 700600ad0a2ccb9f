// What a run adds to the picture. Each part takes only plain values from the store, so a frame redraws few of them.
import type { SyntheticEvent } from "react";
import { shallow } from "zustand/shallow";
import { useStoreWithEqualityFn } from "zustand/traditional";
import type { ModelState } from "../api/run";
import { useView } from "../api/view";
import { wireKey, withoutIndexes, type Scene, type WireEnd } from "./scene";
import { useRun } from "./store";
import { toggleBreakpoints } from "./transport";

function useScene<T>(pick: (scene: Scene) => T): T | undefined {
  const isShown = useView(view => view.mode === "run");
  return useStoreWithEqualityFn(useRun, ({ scene }) => (isShown && scene.level ? pick(scene) : undefined), shallow);
}

const hasBreakpoint = (scene: Scene, places: string[]) => places.some(place => scene.breakpoints.has(place));

// The canvas would take these for selecting or opening the box.
const keepFromCanvas = (event: SyntheticEvent) => event.stopPropagation();

interface BreakpointProps {
  label: string;
  placesIn: (scene: Scene) => string[];
}

function BreakpointDot({ label, placesIn }: BreakpointProps) {
  const isSet = useScene(scene => hasBreakpoint(scene, placesIn(scene)));
  return (
    <button
      type="button"
      className="breakpoint nodrag nopan"
      aria-label={`Break ${label}`}
      title={`Break ${label}`}
      aria-pressed={isSet}
      onDoubleClick={keepFromCanvas}
      onKeyDown={event => event.key === "Enter" && keepFromCanvas(event)}
      onClick={event => {
        keepFromCanvas(event);
        toggleBreakpoints(placesIn(useRun.getState().scene));
      }}
    />
  );
}

/** The phase of one model, or how many of an array are in each. A model with one phase says nothing by it. */
function phaseText(models: ModelState[]) {
  const phases = models.flatMap(({ phase, phases = [] }) => (phase && phases.length > 1 ? phase : []));
  if (models.length === 1) return phases[0];
  const countOf = (phase: string) => phases.filter(other => other === phase).length;
  return [...new Set(phases)].map(phase => `${countOf(phase)} ${phase}`).join(", ");
}

export function ComponentOverlay({ name }: { name: string }) {
  const modelsIn = (scene: Scene) => scene.boxes.get(withoutIndexes(name)) ?? [];
  const box = useScene(scene => {
    const models = modelsIn(scene);
    const isWithin = (path: string) => models.some(model => `${path}.`.startsWith(`${model.path}.`));
    return {
      exists: models.length > 0,
      phase: phaseText(models),
      isBusy: models.some(model => model.remaining !== undefined),
      isActive: [...scene.active].some(isWithin),
      queue: models.reduce((sum, model) => sum + (model.queue ?? 0), 0),
    };
  });
  if (!box?.exists) return null;
  return (
    <>
      {box.isActive && <span className="run-ring" />}
      <span className="run-badges">
        {box.phase && <span className={`run-phase ${box.isBusy ? "busy" : ""}`}>{box.phase}</span>}
        {box.queue > 0 && <span className="run-queue">queue {box.queue}</span>}
      </span>
      <BreakpointDot label={`at ${name}`} placesIn={scene => modelsIn(scene).map(model => model.path)} />
    </>
  );
}

export function PhaseOverlay({ phase }: { phase: string }) {
  const isCurrent = useScene(scene => scene.level?.phase === phase);
  if (isCurrent === undefined) return null;
  return (
    <>
      {isCurrent && <span className="run-ring current" role="img" aria-label="Current phase" />}
      <BreakpointDot label={`on entering ${phase}`} placesIn={scene => [`${scene.level?.path} ${phase}`]} />
    </>
  );
}

interface WireProps {
  from: WireEnd;
  to: WireEnd;
  path: string;
  labelX: number;
  labelY: number;
}

export function WireOverlay({ from, to, path, labelX, labelY }: WireProps) {
  const token = useScene(scene => scene.wires.get(wireKey(from, to)) ?? null);
  const isSampled = useRun(state => !!token && state.run?.status === "running");
  if (token === undefined) return null;

  function placesIn(scene: Scene) {
    const owners = to.component === null ? [scene.level] : (scene.boxes.get(withoutIndexes(to.component)) ?? []);
    return owners.map(owner => `${owner?.path}.${to.port}`);
  }

  // While the run is sampled, a count would be that of the sample only.
  const value = token && token.value.length > 26 ? `${token.value.slice(0, 25)}…` : token?.value;
  const text = `${value || "•"}${token && token.count > 1 && !isSampled ? ` +${token.count - 1}` : ""}`;
  const width = 14 + 6.4 * text.length;
  return (
    <>
      {token && (
        <g
          key={isSampled ? "sampled" : token.serial}
          className={`run-token ${token.isIgnored ? "ignored" : ""} ${isSampled ? "sampled" : ""}`}
        >
          <path d={path} />
          <circle r={5} style={{ offsetPath: `path("${path}")` }} />
          <g transform={`translate(${labelX} ${labelY - 18})`}>
            <rect x={-width / 2} y={-9} width={width} height={18} rx={9} />
            <text y={4}>{text}</text>
          </g>
        </g>
      )}
      <foreignObject className="run-wire-dot" x={labelX - 10} y={labelY - 10} width={20} height={20}>
        <BreakpointDot label={`at ${to.component ? `${to.component}.` : ""}${to.port}`} placesIn={placesIn} />
      </foreignObject>
    </>
  );
}
