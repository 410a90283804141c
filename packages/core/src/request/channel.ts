import type { Signals } from "../abortable.ts";
import type { EngineTraits, Io } from "../engine/engine.ts";
import type { Warning } from "../result.ts";

/** How `budgeted` hears of all that the engines inside it send. It reaches them among their options. */
export interface Meter {
  /** A request is about to queue for its turn. */
  expect(channel: Channel): void;
  /** A request is about to go. It throws if it may not. */
  pay(channel: Channel): Promise<void>;
  /** Surrounds the work of an engine that takes control, and so may reach its service without the core. */
  around<T>(channel: Channel, work: () => T | Promise<T>): Promise<T>;
}

/** What every request of one page needs to know. */
export interface Channel {
  engine: EngineTraits;
  options: Io["options"] & { meter?: Meter };
  signals: Signals;
  /** The query as it is sent, if these are a search's requests. */
  query?: string;
  /** The shared pacer has failed, and is not asked again. */
  pacerFailed?: boolean;
  /** Names a queue for requests that are not searches, which then have their own turns and cool-downs at a host. */
  queue?: string;
  warn(code: Warning["code"], message: string): void;
  onResponse?(response: { status: number; headers: Headers }): void;
}

/** Runs an engine's own `page` or `complete`, within any budget. */
export function metered<T>(channel: Channel, work: () => T | Promise<T>): T | Promise<T> {
  const { meter } = channel.options;
  return meter ? meter.around(channel, work) : work();
}

/** What a pacer knows the channel's requests to a host by. */
export const inQueue = ({ queue }: Channel, host: string): string => (queue ? `${host} ${queue}` : host);
