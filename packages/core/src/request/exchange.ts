import { abortable, sleep, throwIfAborted } from "../abortable.ts";
import { backOff } from "../pacing/cool-down.ts";
import { holdBack, takeTurn } from "../pacing/take-turn.ts";
import type { SearchError, SearchErrorCode } from "../search-error.ts";
import { blameEngine } from "./blame.ts";
import type { Channel } from "./channel.ts";
import { emit } from "./emit.ts";

const FIRST_BACKOFF = 400;
/** A longer `Retry-After` is reported, not slept through. */
const LONGEST_WAIT = 10_000;

/** What the service asked for, or else a time that doubles with each attempt, with jitter so that a crowd spreads out. */
function waitBeforeRetry({ retryAt }: SearchError, attempt: number): number {
  if (retryAt) return Math.max(0, retryAt.getTime() - Date.now());
  const longest = Math.min(FIRST_BACKOFF * 2 ** attempt, LONGEST_WAIT);
  return Math.ceil(longest * (1 - Math.random() / 2));
}

interface ExchangeDetails {
  /** What a refusal may be about, if not the caller: the query, or outside a search the address. */
  subject?: string;
  /** Called just before each attempt. If it throws or aborts, the attempt's turn goes to the next in line. */
  announce?(): void;
  /** Called when an attempt has failed, or was given up before it began. */
  onFailure?(code: SearchErrorCode | "aborted"): void;
}

/** Runs one exchange with a service: paced, timed, and tried again after a transient fault. */
export async function exchange<T>(
  channel: Channel,
  host: string,
  work: (signal: AbortSignal) => Promise<T>,
  { subject = channel.query ?? "", announce, onFailure }: ExchangeDetails = {},
): Promise<T> {
  const { engine, options, signals } = channel;
  const { meter } = options;
  // Only once the turn has come, so that a request which is never sent costs nothing.
  async function pay(): Promise<void> {
    await meter?.pay(channel);
    announce?.();
  }
  for (let attempt = 0; ; attempt++) {
    meter?.expect(channel);
    await takeTurn(channel, host, pay).catch((thrown) => {
      onFailure?.("aborted");
      throw thrown;
    });
    try {
      return await abortable(signals, options.timeout, work);
    } catch (thrown) {
      if (signals.some((signal) => signal?.aborted)) onFailure?.("aborted");
      throwIfAborted(signals);
      const error = blameEngine(thrown, engine, options);
      onFailure?.(error.code);
      const time = waitBeforeRetry(error, attempt);
      const isWorthRetrying = error.passing && attempt < options.retries && time <= LONGEST_WAIT;
      if (!isWorthRetrying) throw await backOff(channel, host, error, subject);
      if (error.retryAt && error.code === "rate-limited") await holdBack(channel, host, time);
      emit(options, { type: "retry", engine: engine.name, error, time });
      await sleep(time, signals);
    }
  }
}
