import { SearchError } from "@fossick/core";
import { bodyFields, type Field, formFields, isSecret, REDACTED } from "./fields.ts";
import { findSecrets } from "./find-secrets.ts";
import { bodyText, headerOf, type SentRequest } from "./har.ts";
import { detours, type FullFetch, globalFetch, perHop, toResponse } from "./per-hop.ts";
import { type Recorded, readHar } from "./read-har.ts";
import { createRedactor } from "./redactor.ts";

/** What makes two requests the same, whoever sends them: all but headers, keys and the order of parameters. */
function describe(request: SentRequest): string[] {
  const { protocol, host, pathname, search } = new URL(request.url);
  const userAgent = headerOf(request, "user-agent");
  const isCallers = (field: Field): boolean =>
    isSecret(field)
      ? !field.value.startsWith(`${REDACTED}-`)
      : /mail/.test(field.name) && userAgent.endsWith(`(${field.value})`);
  const list = (place: string, fields: Field[]): string[] =>
    fields
      .filter((field) => !isCallers(field))
      .map(({ name, path = name, value }) => `${place}${path}=${value}`)
      .sort();
  const body = request.text ? (bodyFields(request) ?? [{ name: "", value: request.text }]) : [];
  const place = [request.method, `${protocol}//${host}`, ...pathname.split("/")];
  return [...place, ...list("?", formFields(search.slice(1))), ...list("+", body)];
}

/** Where a secret was taken out of a path or a value, anything may stand. */
function fits(recorded: string, asked: string): boolean {
  const [start = "", ...rest] = recorded.split(/REDACTED(?!-\d)/);
  return rest.length ? asked.startsWith(start) && asked.endsWith(rest.at(-1) ?? "") : recorded === asked;
}

/** The entries that pass `test`, unless none does. */
function prefer<T>(entries: T[], test: (entry: T) => unknown): T[] {
  const preferred = entries.filter(test);
  return preferred.length ? preferred : entries;
}

function cannotAnswer(request: SentRequest, why: (asked: string) => string, remedy: string): SearchError {
  const redact = createRedactor(findSecrets([{ request, reply: { headers: [], text: "" } }], []));
  return new SearchError("network", why(`${request.method} ${redact.fields(request.url)}`), { remedy });
}

function respond(request: SentRequest, entry: Recorded | undefined): Response {
  if (!entry) {
    const remedy = "Use the engine, query and options that were recorded, or record again.";
    throw cannotAnswer(request, (asked) => `${asked} was not recorded`, remedy);
  }
  if (!entry.status) {
    const error = entry.error.replace(/\p{Cc}/gu, " ").slice(0, 200) || "no reply";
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
  const entries = readHar(har).map((entry) => ({ ...entry, parts: describe(entry.request), used: false }));
  const player = perHop(globalFetch, async (url, hop) => {
    const request = { method: hop.method, url, headers: Object.entries(hop.headers), text: bodyText(hop.body) };
    const asked = describe(request);
    let matches = entries.filter(
      ({ parts }) => parts.length === asked.length && parts.every((part, i) => fits(part, `${asked[i]}`)),
    );
    matches = prefer(matches, ({ status, body }) => status && body);
    matches = prefer(matches, ({ parts }) => parts.every((part, i) => part === asked[i]));
    // In a browser's recording, a parameter that looks like a key may be what tells two requests apart.
    matches = prefer(matches, (entry) => entry.request.url === url && entry.request.text === request.text);
    const entry = matches.find(({ used }) => !used) ?? matches.at(-1);
    if (entry) entry.used = true;
    return respond(request, entry);
  });
  detours.set(player, () => true);
  return player;
}
