import { bodyFields, type Field, formFields, isSecret, REDACTED } from "./fields.ts";
import { headerOf, type SentRequest } from "./har.ts";

/** A key or a contact address, which differs from caller to caller. A token that the service handed out is neither. */
function isCallers(field: Field, userAgent: string): boolean {
  if (isSecret(field)) return !field.value.startsWith(`${REDACTED}-`);
  return field.name.includes("mail") && userAgent.endsWith(`(${field.value})`);
}

/**
 * What makes two requests the same, whoever sends them: all but headers, keys and the order of parameters.
 * A parameter is written `?name=value`, and a field of the body `+name=value`.
 */
export function partsOf(request: SentRequest): string[] {
  const { protocol, host, pathname, search } = new URL(request.url);
  const userAgent = headerOf(request, "user-agent");
  const write = (mark: string, fields: Field[]): string[] =>
    fields
      .filter((field) => !isCallers(field, userAgent))
      .map(({ name, path = name, value }) => `${mark}${path}=${value}`)
      .sort();
  const body = request.text ? (bodyFields(request) ?? [{ name: "", value: request.text }]) : [];
  const place = [request.method, `${protocol}//${host}`, ...pathname.split("/")];
  return [...place, ...write("?", formFields(search.slice(1))), ...write("+", body)];
}

/** Where a secret was taken out of a part, and so anything may stand: how much of the part lies before and after. */
export interface Gap {
  part: number;
  before: number;
  after: number;
}

/** The stand-in for a caller's secret, and not the numbered one for a token. */
const STAND_IN = /REDACTED(?!-\d)/;

export function gapsIn(parts: string[]): Gap[] {
  return parts.flatMap((text, part) => {
    const [before = "", ...rest] = text.split(STAND_IN);
    const after = rest.at(-1);
    return after === undefined ? [] : [{ part, before: before.length, after: after.length }];
  });
}

/** The parts without whatever stands in the gaps. */
export function outsideGaps(parts: string[], gaps: Gap[]): string[] {
  const outside = [...parts];
  for (const { part, before, after } of gaps) {
    const text = parts[part] ?? "";
    outside[part] = `${text.slice(0, before)}${REDACTED}${text.slice(Math.max(0, text.length - after))}`;
  }
  return outside;
}
