import { SearchError } from "./search-error.ts";

export type Signals = readonly (AbortSignal | undefined)[];

// One real listener a signal, because Node warns of a leak at eleven, which a wide merge would reach.
const watches = new WeakMap<AbortSignal, Set<(reason: unknown) => void>>();

function notify(this: AbortSignal): void {
  for (const stop of watches.get(this) ?? []) stop(this.reason);
}

/**
 * Runs `work` until it ends, one of `signals` aborts, or `timeout` passes, even if it ignores its own signal.
 * No timer or listener outlasts it.
 */
export async function abortable<T>(
  signals: Signals,
  timeout: number,
  work: (signal: AbortSignal) => T | Promise<T>,
): Promise<T> {
  const watched = signals.filter((signal) => !!signal);
  for (const signal of watched) signal.throwIfAborted();
  const controller = new AbortController();
  let stop!: (reason: unknown) => void;
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    return await new Promise<T>((resolve, reject) => {
      stop = (reason) => {
        reject(reason);
        controller.abort(reason);
      };
      for (const signal of watched) {
        watches.set(signal, (watches.get(signal) ?? new Set()).add(stop));
        signal.addEventListener("abort", notify);
      }
      // A longer delay overflows, and fires at once.
      if (timeout < 2 ** 31) {
        timer = setTimeout(
          () => stop(new SearchError("timeout", `no answer in ${timeout} ms`, { option: "timeout", passing: true })),
          timeout,
        );
      }
      Promise.resolve(work(controller.signal)).then(resolve, reject);
    });
  } finally {
    clearTimeout(timer);
    for (const signal of watched) {
      const stops = watches.get(signal);
      stops?.delete(stop);
      if (!stops?.size) signal.removeEventListener("abort", notify);
    }
  }
}

export function sleep(time: number, signals: Signals): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const wake = (): Promise<void> =>
    new Promise((resolve) => {
      timer = setTimeout(resolve, time);
    });
  return abortable(signals, Infinity, wake).finally(() => clearTimeout(timer));
}

export function throwIfAborted(signals: Signals): void {
  for (const signal of signals) signal?.throwIfAborted();
}
