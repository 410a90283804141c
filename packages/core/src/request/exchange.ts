import { abortable, type Signals, sleep, throwIfAborted } from "../abortable.ts";
import type { EngineTraits, Io } from "../engine.ts";
import { type CoolDown, localPacer, type Pacer } from "../pacing/pacer.ts";
import type { Warning } from "../result.ts";
import { amendError, SearchError } from "../search-error.ts";
import { blameEngine } from "./blame.ts";

/** What every request of one page needs to know. */
export interface Channel {
  engine: EngineTraits;
  options: Io["options"];
  signals: Signals;
  warn(code: Warning["code"], message: string): void;
  onResponse?(response: { status: number; headers: Headers }): void;
}

const FIRST_BACKOFF = 400;
/** A longer `Retry-After` is reported, not slept through. */
const LONGEST_WAIT = 10_000;
const DEFAULT_COOL_DOWN = 300_000;
const LONGEST_COOL_DOWN = 86_400_000;

export async function askPacer<T>(
  { options: { pace = true }, signals, warn }: Channel,
  ask: (pacer: Pacer) => T | Promise<T>,
): Promise<T | undefined> {
  if (!pace) return undefined;
  if (pace !== true) {
    try {
      return await abortable(signals, 2000, () => ask(pace));
    } catch {
      throwIfAborted(signals);
      warn("degraded", "the shared pacer failed, so pacing is local");
    }
  }
  return ask(localPacer);
}

/** Waits for the host's next turn, unless the engine is cooling down. */
async function takeTurn(channel: Channel, host: string, key: string): Promise<void> {
  const { engine, options } = channel;
  const refuseIfCooling = async (): Promise<void> => {
    const cooling = await askPacer(channel, (pacer) => pacer.getCoolDown(key));
    if (!cooling || cooling.until <= Date.now()) return;
    const retryAt = new Date(cooling.until);
    throw new SearchError(cooling.code, `cooling down after a refusal, until ${retryAt.toJSON()}`, {
      engine: engine.name,
      retryAt,
    });
  };
  await refuseIfCooling();
  const interval = typeof engine.interval === "function" ? engine.interval(options.contact) : engine.interval;
  const { maxWait = Infinity } = options;
  const time = await askPacer(channel, (pacer) => pacer.reserve(host, interval ?? 0, options.maxWait));
  if (!time) return;
  if (time > maxWait) {
    const retryAt = new Date(Date.now() + time - maxWait);
    throw new SearchError("rate-limited", "too many requests are queued for this service", { retryAt });
  }
  options.onEvent?.({ type: "wait", engine: engine.name, time });
  await sleep(time, channel.signals);
  // Another search may have been refused meanwhile.
  await refuseIfCooling();
}

/** Starts a cool-down if the failure was a refusal, and returns the error to report. */
async function backOff(channel: Channel, key: string, error: SearchError): Promise<SearchError> {
  const { engine, options } = channel;
  const usual = error.code === "blocked" && Date.now() + (engine.coolDown ?? DEFAULT_COOL_DOWN);
  const until = Math.min(+(error.retryAt ?? usual), Date.now() + LONGEST_COOL_DOWN);
  if (!until || options.pace === false) return error;
  const code = (/blocked|quota/.test(error.code) ? error.code : "rate-limited") as CoolDown["code"];
  await askPacer(channel, (pacer) => pacer.setCoolDown(key, { code, until }));
  return error.retryAt ? error : amendError(error, { retryAt: new Date(until) });
}

/** Runs one exchange with a service: paced, timed, and tried again after a passing fault. */
export async function exchange<T>(
  channel: Channel,
  host: string,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const { engine, options, signals } = channel;
  const key = `${engine.name} ${host}`;
  for (let attempt = 0; ; attempt++) {
    await takeTurn(channel, host, key);
    try {
      return await abortable(signals, options.timeout, work);
    } catch (thrown) {
      throwIfAborted(signals);
      const error = blameEngine(thrown, engine, options);
      const backoff = Math.min(FIRST_BACKOFF * 2 ** attempt, LONGEST_WAIT) * (1 - Math.random() / 2);
      const time = Math.ceil(error.retryAt ? Math.max(0, +error.retryAt - Date.now()) : backoff);
      if (!error.passing || attempt >= options.retries || time > LONGEST_WAIT) throw await backOff(channel, key, error);
      options.onEvent?.({ type: "retry", engine: engine.name, error, time });
      await sleep(time, signals);
    }
  }
}
