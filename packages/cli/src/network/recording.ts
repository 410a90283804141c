import { closeSync, openSync, writeFileSync } from "node:fs";
import type { Engine, Fetch } from "@fossick/core";
import { asRecord } from "@fossick/engines/kit";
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

/**
 * Marks the recordings in which a long search asks for each service's largest page. Up to version 0.2.0, and in a
 * program, it asks for the usual one. HAR lets a tool add fields that start with an underscore.
 */
const LARGEST_PAGES = "_largestPages";

export async function replayFile(path: string): Promise<{ fetch: Fetch; replaysUsualPages: boolean }> {
  const har = await readJsonObject(path);
  return { fetch: replay(har), replaysUsualPages: asRecord(har.log)[LARGEST_PAGES] !== true };
}

export function startRecording(fetch: Fetch, path: string, engines: Engine[], hasLargestPages: boolean): Recording {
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
      writeFileSync(path, `${JSON.stringify({ log: { [LARGEST_PAGES]: hasLargestPages, ...har.log } }, null, 2)}\n`);
    } catch (error) {
      throw new Error(cannotWrite(error));
    }
    note(`Recorded ${plural(har.log.entries.length, "request")} in ${path}.`);
  }
  return { fetch: recorder, save };
}
