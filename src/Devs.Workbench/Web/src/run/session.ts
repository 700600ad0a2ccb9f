// Starts and ends the page's run, keeps its copy up to date, and sends it commands.
import { onEvent } from "../api/events";
import { get, messageOf, post, send } from "../api/http";
import type { Command, Run, RunSummary } from "../api/run";
import { useView } from "../api/view";
import { notify, useEdit } from "../edit/state/store";
import { emptyScene, sceneOf } from "./scene";
import { levelOf, useRun } from "./store";

const address = (id: string) => `/api/runs/${id}`;

let line: Promise<unknown> = Promise.resolve();
let summaries: RunSummary[] = [];
let isFetching = false;
let starts = 0;

function accept(run: Run) {
  const held = useRun.getState().run;
  if (run.id !== held?.id || run.version <= held.version) return;
  const { frame } = run;
  useRun.setState({ run, scene: frame && frame.level === levelOf(frame) ? sceneOf(frame) : emptyScene });
}

/** Fetches one frame at a time, so a slow page skips frames and never slows the model. */
async function catchUp() {
  const held = useRun.getState().run;
  const latest = summaries.find(({ id }) => id === held?.id);
  if (isFetching || !held || !latest || latest.version <= held.version) return;

  isFetching = true;
  const run = await get<Run>(address(held.id)).catch(() => undefined);
  if (run) accept(run);
  await new Promise(requestAnimationFrame);
  isFetching = false;
  if (run) void catchUp();
}

/** Sends a command after those before it, and throws the server's refusal. */
export function order(command: Command): Promise<Run | undefined> {
  const id = useRun.getState().run?.id;
  const done = line.then(async () => {
    if (!id) return undefined;
    const run = await post<Run>(`${address(id)}/commands`, command);
    accept(run);
    return run;
  });
  line = done.catch(() => undefined);
  return done;
}

/** Like `order`, for a gesture with no form to show a refusal in. It gives nothing if the command was refused. */
export async function attempt(command: Command) {
  const id = useRun.getState().run?.id;
  try {
    return await order(command);
  } catch (fault) {
    // A run that has died shows its own error, and one that was replaced no longer matters.
    const { run } = useRun.getState();
    if (run?.id === id && run?.status !== "dead") notify(messageOf(fault), true);
    return undefined;
  }
}

/** Tells the run what is on screen. */
function watch() {
  const { run, scene } = useRun.getState();
  if (!run?.frame || run.status === "dead") return;
  const level = levelOf(run.frame);
  const { selected } = useView.getState();
  const box = selected ? (scene.boxes.get(selected)?.[0].path ?? `${level}.${selected}`) : undefined;
  if (level !== run.frame.level) useRun.setState({ scene: emptyScene });
  if (level !== run.frame.level || box !== run.frame.selected) void attempt({ do: "watch", level, selected: box });
}

async function endRun() {
  const { run } = useRun.getState();
  line = Promise.resolve();
  useRun.setState({ run: undefined, scene: emptyScene, failure: undefined, isAnimating: false });
  if (run) await send("DELETE", address(run.id)).catch(() => undefined);
}

/** Builds the open model and starts it anew, with the breakpoints that it had. */
export async function startRun() {
  const { root } = useView.getState();
  const { run: old, settings } = useRun.getState();
  const breakpoints = old?.model === root ? (old?.frame?.breakpoints.map(({ at }) => at) ?? []) : [];
  const start = ++starts;
  await endRun();
  if (!root || start !== starts) return;

  try {
    const revision = useEdit.getState().design?.revision;
    const run = await post<Run>("/api/runs", { ...settings[root], model: root });
    if (start !== starts) return void (await send("DELETE", address(run.id)));
    useRun.setState({ run, revision });
    void catchUp();

    accept(await get<Run>(`${address(run.id)}?wait=3600`));
    if (start !== starts) return;
    watch();
    if (breakpoints.length > 0) await attempt({ do: "break", at: breakpoints });
  } catch (fault) {
    if (start === starts) useRun.setState({ failure: messageOf(fault) });
  }
}

/** Keeps a run of the open model for as long as the Run side is shown. It is paused, and kept, when that is left. */
export function followRun() {
  const { run, revision } = useRun.getState();
  const isCurrent = run?.model === useView.getState().root && revision === useEdit.getState().design?.revision;
  if (isCurrent && run?.status !== "dead") watch();
  else void startRun();

  const stopEvents = onEvent<RunSummary[]>("run", latest => {
    summaries = latest;
    void catchUp();
  });
  const stopView = useView.subscribe((view, before) => {
    if (view.root !== before.root) void startRun();
    else if (view.path !== before.path || view.selected !== before.selected) watch();
  });
  return () => {
    stopEvents();
    stopView();
    useRun.setState({ isAnimating: false });
    if (useRun.getState().run?.status === "running") void attempt({ do: "pause" });
  };
}

// The server keeps only a few runs, and nobody could reach this one again.
addEventListener("pagehide", () => {
  const { run } = useRun.getState();
  if (run) void fetch(address(run.id), { method: "DELETE", keepalive: true });
});
