import { SearchError } from "@fossick/core";
import { decode } from "@fossick/core/request";
import { parseUrl } from "@fossick/core/text";
import { formDecode } from "./fields.ts";
import { fromBase64, headerOf, type Message, type SentRequest } from "./har.ts";

/** An entry of a recording, checked. */
export interface Recorded {
  request: SentRequest;
  /** 0 if the request failed. */
  status: number;
  statusText: string;
  headers: Message["headers"];
  /** Absent if the recording was saved without it. */
  body?: Uint8Array<ArrayBuffer>;
  error: string;
}

const HEADER_NAME = /^[\w.-]+$/;
const LATIN_1_LINE = /^[\t -~\x80-\xff]*$/;
/** They describe the body as it was sent, or are written anew from the entry's own fields. */
const OUTDATED_HEADERS = new Set([
  "content-type",
  "content-encoding",
  "content-length",
  "transfer-encoding",
  "location",
]);
const NOT_MODIFIED = 304;

const objectOf = (value: unknown): Record<string, unknown> => Object(value);
const textOf = (value: unknown): string => (typeof value === "string" ? value : "");

const notHar = (why: string): SearchError =>
  new SearchError("invalid-option", `the recording is not a HAR file: ${why}`, {
    remedy: "Pass the contents of a file saved from record() or from a browser's developer tools.",
  });

const pairsOf = (list: unknown): [string, string][] =>
  (Array.isArray(list) ? list : []).map(objectOf).map(({ name, value }) => [textOf(name), textOf(value)]);

/** Browsers list HTTP/2's `:status` and the like as headers, and some join repeated ones with line breaks. */
const headersOf = (list: unknown): Message["headers"] =>
  pairsOf(list)
    .flatMap(([name, value]) => value.split(/\r?\n/).map((line): [string, string] => [name.toLowerCase(), line]))
    .filter(([name, value]) => HEADER_NAME.test(name) && LATIN_1_LINE.test(value));

function readRequest({ method, url, headers, postData }: Record<string, unknown>): SentRequest {
  const { text, params, mimeType } = objectOf(postData);
  // Some tools give a form only as a list, which Chromium leaves encoded.
  const form = pairsOf(params).map((pair) => pair.map((part) => encodeURIComponent(formDecode(part))).join("="));
  return {
    method: textOf(method).toUpperCase(),
    url: textOf(url),
    headers: [...headersOf(headers), ["content-type", textOf(mimeType)]],
    text: textOf(text) || form.join("&"),
  };
}

interface Content {
  type: string;
  body?: Recorded["body"];
}

function readContent(response: Record<string, unknown>, headers: Message["headers"], index: number): Content {
  const content = objectOf(response.content);
  const text = textOf(content.text);
  const type = headerOf({ headers }, "content-type") || textOf(content.mimeType);
  if (content.encoding === "base64" && text) {
    const body = fromBase64(text);
    if (!body) throw notHar(`the body of entry ${index + 1} is not base64`);
    return { type, body };
  }
  const status = Number(response.status);
  const isRedirect = status >= 300 && status < 400 && status !== NOT_MODIFIED;
  const wasLeftOut = !text && Number(content.size) > 0;
  if (wasLeftOut && !isRedirect) return { type };
  const body = new TextEncoder().encode(text);
  if (decode(body, type) === text) return { type, body };
  // HAR holds text decoded, while the headers and the markup still name the encoding that it came in.
  return { type: `${type.split(";")[0] || "text/plain"}; charset=utf-8`, body };
}

function readEntry(entry: unknown, index: number): Recorded {
  const request = readRequest(objectOf(objectOf(entry).request));
  const response = objectOf(objectOf(entry).response);
  if (!request.method || !request.url || !Number.isInteger(response.status)) {
    throw notHar(`entry ${index + 1} lacks a method, a url or a status`);
  }
  const listed = headersOf(response.headers);
  const { type, body } = readContent(response, listed, index);
  const location = headerOf({ headers: listed }, "location") || textOf(response.redirectURL);
  const restated = [
    { name: "content-type", value: type },
    { name: "location", value: location },
  ];
  const headers = [
    ...listed.filter(([name]) => !OUTDATED_HEADERS.has(name)),
    ...headersOf(restated.filter(({ value }) => value)),
  ];
  const recorded = { request, statusText: textOf(response.statusText), headers, error: textOf(response._error) };
  // The browser had the page already, and saved that.
  if (response.status === NOT_MODIFIED) return { ...recorded, status: 200, body: body?.length ? body : undefined };
  return { ...recorded, status: Math.max(0, response.status as number), body };
}

/** Reads a recording of ours or of a browser's: an object, JSON text, or the bytes of a file. */
export function readHar(har: unknown): Recorded[] {
  let parsed = ArrayBuffer.isView(har) ? decode(har as Uint8Array) : har;
  try {
    if (typeof parsed === "string") parsed = JSON.parse(parsed.trim());
  } catch {
    // No cause: JSON.parse quotes the text, and a browser's recording holds cookies.
    throw notHar("it is not JSON");
  }
  const { entries } = objectOf(objectOf(parsed).log);
  if (!Array.isArray(entries)) throw notHar("it has no log.entries");
  return entries.map(readEntry).filter(({ request }) => parseUrl(request.url));
}
