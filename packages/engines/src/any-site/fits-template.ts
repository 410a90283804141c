import type { Io, RelayedRequest } from "@fossick/core";
import { percentDecode } from "../kit/index.ts";
import { type Description, fetchDescription } from "./description.ts";
import { literalParts, splitTemplate, type Template } from "./url-template.ts";

type Pattern = Pick<Template, "url" | "form">;

/** Whether `text` is what comes of filling the placeholders of `template` with anything. */
function fills(template: string, text: string): boolean {
  const [first = "", ...rest] = literalParts(template);
  const last = rest.pop();
  if (last === undefined) return text === first;
  if (!text.startsWith(first)) return false;
  let reached = first.length;
  for (const part of rest) {
    const at = text.indexOf(part, reached);
    if (at === -1) return false;
    reached = at + part.length;
  }
  return text.slice(reached).endsWith(last);
}

const segmentsOf = ({ pathname }: URL): string[] => pathname.split("/").map(percentDecode);

/** A placeholder stands for part of one segment at most, since the slashes in its value are escaped. */
export function fitsPath({ url }: Pattern, target: URL): boolean {
  const base = new URL(splitTemplate(url).path.replaceAll("?}", "}"));
  const wanted = segmentsOf(base);
  const given = segmentsOf(target);
  if (base.origin !== target.origin || wanted.length !== given.length) return false;
  return wanted.every((segment, i) => fills(segment, given[i] ?? ""));
}

/** PHP and others read `action[]`, `Action` or ` action` as `action`. */
const plainName = (name: string): string => (name.split(/[[\0]/)[0] ?? "").toLowerCase().replace(/[^a-z\d]/g, "");

/**
 * Whether the parameters that the template fixes are there, with no other value anywhere in the request: they may be
 * all that tells a search from another action of one script. Further ones may be a page's `params`, or from a next link.
 */
function keepsFixedValues({ url, form = "" }: Pattern, request: RelayedRequest): boolean {
  const wanted = [...new URLSearchParams([...splitTemplate(url).pairs, form].join("&"))];
  const given = [...request.url.searchParams, ...new URLSearchParams(request.body)];
  const valuesOf = (pairs: [string, string][], name: string): string[] =>
    pairs.filter(([other]) => plainName(other) === plainName(name)).map(([, value]) => value);
  return wanted.every(([name, template]) => {
    const isPresent = given.some(([other]) => other === name);
    const isAllPlaceholders = literalParts(template).join("") === "";
    const isAllowed = (value: string): boolean => valuesOf(wanted, name).some((each) => fills(each, value));
    return (isPresent || isAllPlaceholders) && valuesOf(given, name).every(isAllowed);
  });
}

function fitsTemplate(template: Pattern, request: RelayedRequest): boolean {
  const method = template.form === undefined ? "GET" : "POST";
  return request.method === method && fitsPath(template, request.url) && keepsFixedValues(template, request);
}

async function keptDescription(descriptionUrl: string, io: Io): Promise<Description> {
  io.state.description ??= await fetchDescription(descriptionUrl, io);
  return io.state.description as Description;
}

/** Whether a request is for this description, or for one of the feeds and suggestions that it names. */
export async function isDescribed(descriptionUrl: string, request: RelayedRequest, io: Io): Promise<boolean> {
  if (fitsTemplate({ url: descriptionUrl }, request)) return true;
  const isForm = request.headers.get("content-type")?.startsWith("application/x-www-form-urlencoded");
  // No template gives any other body.
  if (request.method === "POST" && !isForm) return false;
  const { feeds, suggestions } = await keptDescription(descriptionUrl, io);
  return [...feeds, ...suggestions].some((template) => fitsTemplate(template, request));
}

/** Whether a request that `isDescribed` is for suggestions, and could not be for a feed. */
export async function isDescribedSuggestion(descriptionUrl: string, request: RelayedRequest, io: Io): Promise<boolean> {
  if (fitsTemplate({ url: descriptionUrl }, request)) return false;
  const { feeds, suggestions } = await keptDescription(descriptionUrl, io);
  const fits = (template: Template): boolean => fitsTemplate(template, request);
  return suggestions.some(fits) && !feeds.some(fits);
}
