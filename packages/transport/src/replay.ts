import { SearchError } from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import { EntryIndex } from "./entry-index.ts";
import { findSecrets } from "./find-secrets.ts";
import { bodyText, type SentRequest } from "./har.ts";
import { detours, type FullFetch, globalFetch, perHop, toResponse } from "./per-hop.ts";
import { type Recorded, readHar } from "./read-har.ts";
import { createRedactor } from "./redactor.ts";

const LONGEST_ERROR = 200;
const CONTROL_CHARACTER = /* @__PURE__ */ lazyPattern("\\p{Cc}", "gu");

function cannotAnswer(request: SentRequest, why: (asked: string) => string, remedy: string): SearchError {
  const redact = createRedactor(findSecrets([{ request, reply: { headers: [], text: "" } }], []));
  return new SearchError("network", why(`${request.method} ${redact.fields(request.url)}`), { remedy });
}

function respond(request: SentRequest, entry: Recorded | undefined): Response {
  if (!entry) {
    const remedy = "Use the engine, query and options that were recorded, or record again.";
    throw cannotAnswer(request, (asked) => `${asked} was not recorded`, remedy);
  }
  if (entry.status === 0) {
    const error = entry.error.replace(CONTROL_CHARACTER(), " ").slice(0, LONGEST_ERROR) || "no reply";
    throw cannotAnswer(request, (asked) => `${asked} failed when it was recorded (${error})`, "Record again.");
  }
  if (!entry.body) {
    const remedy = "Save the HAR with its content, and with the browser's cache turned off.";
    throw cannotAnswer(request, (asked) => `the reply to ${asked} was recorded without its body`, remedy);
  }
  return toResponse(request.url, entry.body.slice(), entry);
}

/**
 * A `fetch` that answers from a recording, and never from the network. Keys and headers need not be the recorded ones.
 * A request that was recorded several times gets its replies in order, and then the last again.
 *
 * @param har From `record` or a browser's developer tools: the object, its JSON text, or the bytes of the file.
 * @example search(engine, "otter", { fetch: replay(await readFile("otter.har")), pace: false })
 */
export function replay(har: object | string): FullFetch {
  const entries = readHar(har);
  const isWhole = ({ status, body }: Recorded): boolean => status !== 0 && body !== undefined;
  const whole = new EntryIndex(entries.filter(isWhole));
  // These can only say why there is no reply.
  const broken = new EntryIndex(entries.filter((entry) => !isWhole(entry)));
  const player = perHop(globalFetch, async (url, hop) => {
    const request = { method: hop.method, url, headers: Object.entries(hop.headers), text: bodyText(hop.body) };
    return respond(request, whole.take(request) ?? broken.take(request));
  });
  detours.set(player, () => true);
  return player;
}
