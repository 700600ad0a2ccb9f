// The server's events. Each holds a whole state, so only the newest of each name matters.

import { useCallback, useSyncExternalStore } from "react";
import { create } from "zustand";

type Listener = (payload: unknown) => void;

const newest = new Map<string, unknown>();
const listeners = new Map<string, Set<Listener>>();
let source: EventSource | undefined;

export const useConnection = create<"connecting" | "open" | "lost">(() => "connecting");

function receive(event: MessageEvent<string>) {
  const payload: unknown = JSON.parse(event.data);
  newest.set(event.type, payload);
  for (const listener of [...(listeners.get(event.type) ?? [])]) listener(payload);
}

function disconnect() {
  source?.close();
  source = undefined;
}

/** A new stream starts with the newest event of each name. */
function connect() {
  disconnect();
  source = new EventSource("/api/events");
  source.onopen = () => useConnection.setState("open", true);
  source.onerror = () => useConnection.setState("lost", true);
  for (const name of listeners.keys()) source.addEventListener(name, receive);
}

// A browser opens only six connections to a server, so tabs that nobody sees give theirs up.
document.addEventListener("visibilitychange", () => (document.hidden ? disconnect() : connect()));

/** Calls the listener with the newest event, if there is one, and with each later one. Gives the way to stop. */
export function onEvent<T>(name: string, listener: (payload: T) => void): () => void {
  let named = listeners.get(name);
  if (!named) {
    listeners.set(name, (named = new Set()));

    // The present stream has dropped the events of this name.
    disconnect();
    queueMicrotask(() => source ?? connect());
  }

  named.add(listener as Listener);
  if (newest.has(name)) listener(newest.get(name) as T);
  return () => void named.delete(listener as Listener);
}

export function useEvent<T>(name: string): T | undefined {
  const subscribe = useCallback((changed: () => void) => onEvent(name, changed), [name]);
  return useSyncExternalStore(subscribe, () => newest.get(name) as T | undefined);
}
