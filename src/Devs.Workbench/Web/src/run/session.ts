// Starts and ends the page's run, keeps its copy up to date, and sends it commands.
import { onEvent } from "../api/events";
import { get, messageOf, post, send } from "../api/http";
import type { Command, Frame, Run, RunSummary } from "../api/run";
import { useView } from "../api/view";
import { notify, useEdit } from "../edit/state/store";
import { emptyScene, sceneOf, splitIndex } from "./scene";
import { useRun } from "./store";

const address = (id: string) => `/api/runs/${id}`;

let line: Promise<unknown> = Promise.resolve();
let summaries: RunSummary[] = [];
let isFetching = false;
let starts = 0;

/** The model that was opened in place of a box with a name such as "worker{i}", by the path on the canvas. */
const openedMembers = new Map<string, string>();

/** The path in the run of the level that is on the canvas. */
function levelOf(frame: Frame) {
  const { path } = useView.getState();
  const names = path.map((step, depth) => openedMembers.get(path.slice(0, depth + 1).join(".")) ?? step);
  return [frame.root, ...names].join(".");
}

function noteOpenedMember(path: string[]) {
  const step = path.at(-1);
  const first = step && useRun.getState().scene.boxes.get(splitIndex(step)[0])?.[0];
  if (first && step.includes("{")) openedMembers.set(path.join("."), first.name);
}

function sceneOnCanvas(run?: Run) {
  if (!run?.frame || run.frame.level !== levelOf(run.frame)) return emptyScene;
  return sceneOf(run.frame, run.status === "running", useEdit.getState().model?.components ?? []);
}

function accept(run: Run) {
  const held = useRun.getState().run;
  if (run.id === held?.id && run.version > held.version) useRun.setState({ run, scene: sceneOnCanvas(run) });
}

/** Fetches one frame at a time, so a slow page skips frames and never slows the model. */
async function catchUp() {
  const held = useRun.getState().run;
  const latest = summaries.find(({ id }) => id === held?.id);
  if (isFetching || !held || !latest || latest.version <= held.version) return;

  isFetching = true;
  const run = await get<Run>(address(held.id)).catch(() => undefined);
  if (run) accept(run);

  // Drawing takes longer the more boxes there are. A rest after it leaves the page free for the user.
  const rest = run?.status === "running" ? 1.5 * (run.frame?.models.length ?? 0) : 0;
  await new Promise(requestAnimationFrame);
  await new Promise(resume => setTimeout(resume, rest));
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
  useRun.setState({ scene: sceneOnCanvas(run) });
  if (!run?.frame || run.status === "dead") return;
  const level = levelOf(run.frame);
  const { selected } = useView.getState();
  const box = selected ? (scene.boxes.get(selected)?.[0].path ?? `${level}.${selected}`) : undefined;
  void attempt({ do: "watch", level, selected: box });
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
    if (view.path.length > before.path.length) noteOpenedMember(view.path);
    if (view.root !== before.root) void startRun();
    else if (view.path !== before.path || view.selected !== before.selected) watch();
  });
  const stopEdit = useEdit.subscribe(({ model }, before) => {
    if (model !== before.model) useRun.setState({ scene: sceneOnCanvas(useRun.getState().run) });
  });
  return () => {
    stopEdit();
    stopEvents();
    stopView();
    useRun.setState({ isAnimating: false });
    const status = useRun.getState().run?.status;
    if (status === "running") void attempt({ do: "pause" });

    // An endless loop cannot be paused, and would keep a core busy while the user mends it.
    if (status === "stuck") void endRun();
  };
}

// The server keeps only a few runs, and nobody could reach this one again.
addEventListener("pagehide", () => {
  const { run } = useRun.getState();
  if (run) void fetch(address(run.id), { method: "DELETE", keepalive: true });
});
