import { closeSync, openSync, writeFileSync } from "node:fs";
import type { Engine, Fetch } from "@fossick/core";
import { record, replay } from "@fossick/transport";
import { describeError } from "../describe-error.ts";
import { readJsonObject } from "../files/read-json.ts";
import { note } from "../output/streams.ts";
import { plural } from "../output/terminal.ts";
import { UsageError } from "../problems.ts";

export interface Recording {
  fetch: Fetch;
  save(): void;
}

export const replayFile = async (path: string): Promise<Fetch> => replay(await readJsonObject(path));

export function startRecording(fetch: Fetch, path: string, engines: Engine[]): Recording {
  const cannotWrite = (error: unknown): string => `${path} can't be written: ${describeError(error)}.`;
  try {
    // Found out now, and not after the search has been spent.
    closeSync(openSync(path, "a", 0o600));
  } catch (error) {
    throw new UsageError(cannotWrite(error));
  }
  const secrets = engines.flatMap((engine) => engine.secrets?.() ?? []).flatMap((secret) => secret || []);
  const recorder = record(fetch, { secrets });
  function save(): void {
    const har = recorder.har();
    try {
      writeFileSync(path, `${JSON.stringify(har, null, 2)}\n`);
    } catch (error) {
      throw new Error(cannotWrite(error));
    }
    note(`Recorded ${plural(har.log.entries.length, "request")} in ${path}.`);
  }
  return { fetch: recorder, save };
}
