import { bodyFields, formDecode, isSecret, isSecretField, percentDecode, REDACTED, urlFields } from "./fields.ts";
import { bodyText, fromBase64, headerOf, type Message, type SentRequest } from "./har.ts";
import { spellingsOf } from "./spellings.ts";
import { SHORTEST_FINDABLE, stringFinder } from "./string-finder.ts";

/** Narrower than for a request, since results have fields such as `key` and `author_key`. */
const SECRET_IN_REPLY = /token$|secret$|password$|(api|access|session|private)[-_]?key$|^session_?id$/i;
const SESSION_COOKIE = /sess|sid$|auth|token|key$|secret/i;
/** A shorter value turns up in ordinary text by chance. */
export const DISTINCTIVE = 8;

/** An `Authorization` header's value, such as `Bearer abc`. */
const SCHEME_AND_CREDENTIALS = /^(?<scheme>\w+) (?<credentials>\S+)$/;
const SHORTEST_KEY_AS_USER = 16;

interface Exchange {
  request: SentRequest;
  reply: Message;
}

function secretsInBasicLogin(credentials: string): string[] {
  const [user = "", ...rest] = bodyText(fromBase64(credentials)).split(":");
  const password = rest.join(":");
  // Some services take the key as the user name; an ordinary name would blot out ordinary words.
  const userIsKey = !password || user.length >= SHORTEST_KEY_AS_USER;
  return userIsKey ? [password, user] : [password];
}

function secretsInHeader(name: string, value: string): string[] {
  if (name.endsWith("cookie") || !isSecretField(name)) return [];
  const { scheme, credentials } = SCHEME_AND_CREDENTIALS.exec(value)?.groups ?? {};
  if (!scheme || !credentials) return [value];
  return scheme.toLowerCase() === "basic" ? [credentials, ...secretsInBasicLogin(credentials)] : [credentials];
}

/** It has a digit or is a long run of letters, and is no address. */
const looksGenerated = (text: string): boolean => /\d|^\w{16}/.test(text) && !/^https?:/.test(text);

/** Leaves out preferences and echoes of the query, which would take results with them. */
function secretsInCookies(pairs: string[], { url, text }: SentRequest): string[] {
  const asked = formDecode(`${url} ${text}`);
  return pairs.flatMap((pair) => {
    const [name = "", ...rest] = pair.split("=");
    const value = rest.join("=").trim().replace(/^"|"$/g, "");
    const plain = formDecode(value);
    const isSession = SESSION_COOKIE.test(name) && value !== "deleted";
    const isOpaque = value.length >= DISTINCTIVE && looksGenerated(plain) && !asked.includes(plain);
    return isSession || isOpaque ? [value, percentDecode(value)] : [];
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

/** Such a header says what to send, and holds no secret itself. */
const isAboutAccess = (name: string): boolean => name.startsWith("access-control-") || name.startsWith("www-");

function secretsReceived(reply: Message, request: SentRequest): string[] {
  const inBody = bodyFields(reply)?.filter(({ name }) => SECRET_IN_REPLY.test(name)) ?? [];
  const cookies = reply.headers.flatMap(([name, value]) => (name === "set-cookie" ? value.split(";", 1) : []));
  return [
    ...[...inBody, ...urlFields(headerOf(reply, "location"))].filter(isSecret).map(({ value }) => value),
    ...reply.headers.flatMap(([name, value]) => (isAboutAccess(name) ? [] : secretsInHeader(name, value))),
    ...secretsInCookies(cookies, request),
  ];
}

/** For each value, the number of the first exchange whose reply holds it in any spelling; `Infinity` if none does. */
function firstReplies(values: Set<string>, exchanges: Exchange[]): Map<string, number> {
  const spellings = new Map([...values].map((value) => [value, spellingsOf(value)]));
  const find = stringFinder([...spellings.values()].flat());
  const firstSeen = new Map<string, number>();
  for (const [i, { reply }] of exchanges.entries()) {
    for (const { found } of find(reply.text)) {
      if (!firstSeen.has(found)) firstSeen.set(found, i);
    }
  }
  const firstOf = (texts: string[]): number => Math.min(...texts.map((text) => firstSeen.get(text) ?? Infinity));
  return new Map([...spellings].map(([value, texts]) => [value, firstOf(texts)]));
}

/**
 * Every secret in a recording, with what is to stand for it. A token that the service handed out gets a number, since
 * a replayed search sends it back, and it may be all that tells two requests apart.
 */
export function findSecrets(exchanges: Exchange[], known: readonly string[]): Map<string, string> {
  const secrets = new Map<string, string>();
  let tokens = 0;
  function add(value: string, wasHandedOut: boolean): void {
    if (!value || secrets.has(value)) return;
    const isToken = wasHandedOut && value.length >= SHORTEST_FINDABLE;
    secrets.set(value, isToken ? `${REDACTED}-${++tokens}` : REDACTED);
  }

  const sent = exchanges.map(({ request }) => secretsSent(request));
  const distinctive = new Set(sent.flat().filter((value) => value.length >= DISTINCTIVE));
  const firstReply = firstReplies(distinctive, exchanges);
  for (const value of known) add(value, false);
  for (const [i, { request, reply }] of exchanges.entries()) {
    for (const value of sent[i] ?? []) add(value, (firstReply.get(value) ?? Infinity) < i);
    for (const value of secretsReceived(reply, request)) add(value, true);
  }
  return secrets;
}
