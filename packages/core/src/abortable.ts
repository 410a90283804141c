import { SearchError } from "./search-error.ts";

export type Signals = readonly (AbortSignal | undefined)[];

type Stop = (reason: unknown) => void;

/** A longer delay overflows, and fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

// One real listener a signal, because Node warns of a leak at eleven, which a wide merge would reach.
const watchers = new WeakMap<AbortSignal, Set<Stop>>();

function stopWatchers(this: AbortSignal): void {
  for (const stop of watchers.get(this) ?? []) stop(this.reason);
}

function watch(signal: AbortSignal, stop: Stop): void {
  const stops = watchers.get(signal) ?? new Set();
  watchers.set(signal, stops.add(stop));
  signal.addEventListener("abort", stopWatchers);
}

function unwatch(signal: AbortSignal, stop: Stop): void {
  const stops = watchers.get(signal);
  stops?.delete(stop);
  if (stops?.size === 0) signal.removeEventListener("abort", stopWatchers);
}

export function throwIfAborted(signals: Signals): void {
  for (const signal of signals) signal?.throwIfAborted();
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
  throwIfAborted(signals);
  const watched = signals.filter((signal) => signal !== undefined && signal !== null);
  const controller = new AbortController();
  let stop: Stop = () => {};
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    return await new Promise<T>((resolve, reject) => {
      stop = (reason) => {
        reject(reason);
        controller.abort(reason);
      };
      const timeOut = (): void =>
        stop(new SearchError("timeout", `no answer in ${timeout} ms`, { passing: true, option: "timeout" }));
      for (const signal of watched) watch(signal, stop);
      if (timeout <= LONGEST_TIMER) timer = setTimeout(timeOut, timeout);
      Promise.resolve(work(controller.signal)).then(resolve, reject);
    });
  } finally {
    clearTimeout(timer);
    for (const signal of watched) unwatch(signal, stop);
  }
}

/**
 * Waits for `time` milliseconds, unless one of `signals` aborts first. Every search in a queue sleeps, so this does
 * without `abortable`, whose own signal is costly to make.
 */
export function sleep(time: number, signals: Signals): Promise<void> {
  return new Promise((resolve, reject) => {
    throwIfAborted(signals);
    function end(): void {
      clearTimeout(timer);
      for (const signal of signals) if (signal) unwatch(signal, stop);
    }
    function stop(reason: unknown): void {
      end();
      reject(reason);
    }
    const timer = setTimeout(() => resolve(end()), time);
    for (const signal of signals) if (signal) watch(signal, stop);
  });
}
