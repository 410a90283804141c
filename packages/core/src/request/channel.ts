import type { Signals } from "../abortable.ts";
import type { EngineTraits, Io } from "../engine/engine.ts";
import type { Warning } from "../result.ts";

/** What every request of one page needs to know. */
export interface Channel {
  engine: EngineTraits;
  options: Io["options"];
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

/** What a pacer knows the channel's requests to a host by. */
export const inQueue = ({ queue }: Channel, host: string): string => (queue ? `${host} ${queue}` : host);
