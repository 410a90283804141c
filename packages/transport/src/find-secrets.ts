import { bodyFields, isSecret, isSecretField, percentDecode, REDACTED, urlFields } from "./fields.ts";
import { bodyText, fromBase64, headerOf, type Message, type SentRequest, toBase64 } from "./har.ts";

/** Narrower than for a request, since results have fields such as `key` and `author_key`. */
const SECRET_IN_REPLY = /token$|secret$|password$|(api|access|session|private)[-_]?key$|^session_?id$/i;
const SESSION_COOKIE = /sess|sid$|auth|token|key$|secret/i;
/** A shorter value turns up in ordinary text by chance. */
export const DISTINCTIVE = 8;

/** The ways in which a URL, JSON, markup or a header may write a value. */
export function spellingsOf(value: string): string[] {
  const form = `${new URLSearchParams({ "": value })}`.slice(1);
  const strict = form.replaceAll("+", "%20");
  const component = strict.replace(/%(2[1789]|7E)/g, decodeURIComponent);
  const inUrl = [form, strict, component, strict.replaceAll("%2F", "/"), value.replaceAll(" ", "%20")];
  const json = JSON.stringify(value).slice(1, -1);
  const unicode = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const inJson = [json, json.replace(/[^ -~]/g, unicode), json.replace(/[<>&]/g, unicode)];
  const markup = value.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  const quoted = markup.replaceAll('"', "&quot;");
  const spellings = [
    value,
    ...inUrl.flatMap((text) => [text, text.replace(/%../g, (code) => code.toLowerCase()), text.replaceAll("%", "%25")]),
    ...inJson.flatMap((text) => [text, text.replaceAll("/", "\\/")]),
    ...[markup, quoted, ...["&#39;", "&#039;", "&#x27;"].map((entity) => quoted.replaceAll("'", entity))],
    toBase64(new TextEncoder().encode(value)),
  ];
  return [...new Set(spellings)];
}

function secretsInHeader(name: string, value: string): string[] {
  if (name.endsWith("cookie") || !isSecretField(name)) return [];
  const [, scheme, credentials = ""] = /^(\w+) (\S+)$/.exec(value) ?? [];
  const [user = "", ...rest] = scheme?.toLowerCase() === "basic" ? bodyText(fromBase64(credentials)).split(":") : [];
  const password = rest.join(":");
  // Some services take the key as the user name; an ordinary name would blot out ordinary words.
  return [credentials || value, password, !password || user.length >= 16 ? user : ""];
}

/** Leaves out preferences and echoes of the query, which would take results with them. */
function secretsInCookies(pairs: string[], { url, text }: SentRequest): string[] {
  const asked = percentDecode(`${url} ${text}`.replaceAll("+", " "));
  return pairs.flatMap((pair) => {
    const [name = "", ...rest] = pair.split("=");
    const value = rest.join("=").trim().replace(/^"|"$/g, "");
    const plain = percentDecode(value.replaceAll("+", " "));
    const opaque = /\d|^\w{16}/.test(plain) && !/^https?:/.test(plain) && !asked.includes(plain);
    const isSession = SESSION_COOKIE.test(name) && value !== "deleted";
    return isSession || (opaque && value.length >= DISTINCTIVE) ? [value, percentDecode(value)] : [];
  });
}

function secretsSent(request: SentRequest): string[] {
  const fields = [request.url, headerOf(request, "referer")].flatMap(urlFields).concat(bodyFields(request) ?? []);
  return [
    ...fields.filter(isSecret).map(({ value }) => value),
    ...request.headers.flatMap(([name, value]) => secretsInHeader(name, value)),
    ...secretsInCookies(headerOf(request, "cookie").split(";"), request),
  ];
}

function secretsReceived(reply: Message, request: SentRequest): string[] {
  const inBody = bodyFields(reply)?.filter(({ name }) => SECRET_IN_REPLY.test(name)) ?? [];
  const cookies = reply.headers.flatMap(([name, value]) => (name === "set-cookie" ? value.split(";", 1) : []));
  return [
    ...[...inBody, ...urlFields(headerOf(reply, "location"))].filter(isSecret).map(({ value }) => value),
    ...reply.headers.flatMap(([name, value]) =>
      /^(access-control|www)-/.test(name) ? [] : secretsInHeader(name, value),
    ),
    ...secretsInCookies(cookies, request),
  ];
}

/**
 * Every secret in a recording, with what is to stand for it. A token that the service handed out gets a number, since
 * a replayed search sends it back, and it may be all that tells two requests apart.
 */
export function findSecrets(
  exchanges: { request: SentRequest; reply: Message }[],
  known: readonly string[],
): Map<string, string> {
  const secrets = new Map<string, string>();
  let tokens = 0;
  const add = (value: string, isToken: () => boolean): void => {
    if (!value || secrets.has(value)) return;
    secrets.set(value, value.length >= 4 && isToken() ? `${REDACTED}-${++tokens}` : REDACTED);
  };
  for (const value of known) add(value, () => false);
  for (const [i, { request, reply }] of exchanges.entries()) {
    const wasHandedOut = (value: string): boolean =>
      value.length >= DISTINCTIVE &&
      spellingsOf(value).some((text) => exchanges.slice(0, i).some((earlier) => earlier.reply.text.includes(text)));
    for (const value of secretsSent(request)) add(value, () => wasHandedOut(value));
    for (const value of secretsReceived(reply, request)) add(value, () => true);
  }
  return secrets;
}
