import type { Signals } from "../abortable.ts";
import type { EngineTraits, Io } from "../engine.ts";
import type { Warning } from "../result.ts";

/** What every request of one page needs to know. */
export interface Channel {
  engine: EngineTraits;
  options: Io["options"];
  signals: Signals;
  warn(code: Warning["code"], message: string): void;
  onResponse?(response: { status: number; headers: Headers }): void;
}
