/** One empty list for every state, so that a list that stays empty is no change. */
export const NONE: readonly never[] = /* @__PURE__ */ Object.freeze([]);

/** A value that changes by replacement, and those who listen to it. */
export interface Store<State> {
  get(): State;
  update(changes: Partial<State>): void;
  subscribe(listener: (state: State) => void): () => void;
}

export function createStore<State extends object>(initial: State): Store<State> {
  let state: State = Object.freeze(initial);
  const listeners = new Set<(state: State) => void>();
  return {
    get: () => state,
    update(changes) {
      const isSame = Object.entries(changes).every(([name, value]) => state[name as keyof State] === value);
      if (isSame) return;
      state = Object.freeze({ ...state, ...changes });
      for (const listener of [...listeners]) {
        if (listeners.has(listener)) listener(state);
      }
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => {
        listeners.delete(listener);
      };
    },
  };
}
