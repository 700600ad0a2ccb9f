// Play, pause, steps, seeking and breakpoints, for the buttons and the keys.
import { attempt } from "./session";
import { isMoving, useRun, type Pace } from "./store";

let animation = 0;
let seekTarget: number | undefined;
let seeking: Promise<void> | undefined;

async function animate() {
  const own = ++animation;
  useRun.setState({ isAnimating: true });
  while (own === animation && useRun.getState().isAnimating) {
    const { by, pace } = useRun.getState();
    const run = await attempt({ do: "step", by });
    if (own !== animation) return;
    // A round that hits a breakpoint is shown to its last message.
    const protocol = run?.frame?.protocol;
    const isAtBreakpoint = run?.frame?.hit && protocol?.shown === protocol?.total;
    if (run?.status !== "paused" || isAtBreakpoint) return useRun.setState({ isAnimating: false });
    await new Promise(resume => setTimeout(resume, pace.pause));
  }
}

export function play() {
  const { pace } = useRun.getState();
  if (pace.pause) void animate();
  else void attempt({ do: "play", speed: pace.speed });
}

export function pause() {
  useRun.setState({ isAnimating: false });
  if (useRun.getState().run?.status === "running") void attempt({ do: "pause" });
}

export function playOrPause() {
  if (isMoving(useRun.getState())) pause();
  else play();
}

export function setPace(pace: Pace) {
  const wasMoving = isMoving(useRun.getState());
  pause();
  useRun.setState({ pace });
  if (wasMoving) play();
}

export function step(direction: "step" | "back") {
  pause();
  void attempt({ do: direction, by: useRun.getState().by });
}

export function restart() {
  pause();
  void attempt({ do: "restart" });
}

/** Goes to a time. Of the times that a drag passes while the run is busy, only the last is visited. */
export function seek(time: number) {
  useRun.setState({ isAnimating: false });
  seekTarget = time;
  return (seeking ??= visitTargets());
}

async function visitTargets() {
  while (seekTarget !== undefined) {
    const time = seekTarget;
    seekTarget = undefined;
    await attempt({ do: "seek", time });
  }
  seeking = undefined;
}

/** Runs on to a later time, and stops at breakpoints, or goes back to an earlier one. */
export function goTo(time: number) {
  pause();
  if (time > (useRun.getState().run?.frame?.time ?? 0)) void attempt({ do: "play", until: time });
  else void seek(time);
}

/** Sets breakpoints at these places, or removes them if one is set. */
export function toggleBreakpoints(places: string[]) {
  const set = useRun.getState().run?.frame?.breakpoints.map(({ at }) => at) ?? [];
  const others = set.filter(at => !places.includes(at));
  void attempt({ do: "break", at: others.length < set.length ? others : [...set, ...places] });
}
