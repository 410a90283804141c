import { SearchError } from "@fossick/core";
import { decode, parseUrl } from "@fossick/core/internal";
import { percentDecode } from "./fields.ts";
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
    .filter(([name, value]) => /^[\w.-]+$/.test(name) && /^[\t -~\x80-\xff]*$/.test(value));

function readRequest({ method, url, headers, postData }: Record<string, unknown>): SentRequest {
  const { text, params, mimeType } = objectOf(postData);
  // Some tools give a form only as a list, which Chromium leaves encoded.
  const form = pairsOf(params).map((pair) =>
    pair.map((part) => encodeURIComponent(percentDecode(part.replaceAll("+", " ")))).join("="),
  );
  return {
    method: textOf(method).toUpperCase(),
    url: textOf(url),
    headers: [...headersOf(headers), ["content-type", textOf(mimeType)]],
    text: textOf(text) || form.join("&"),
  };
}

function readEntry(entry: unknown, index: number): Recorded {
  const request = readRequest(objectOf(objectOf(entry).request));
  const response = objectOf(objectOf(entry).response);
  const { text, encoding, mimeType, size } = objectOf(response.content);
  if (!request.method || !request.url || !Number.isInteger(response.status)) {
    throw notHar(`entry ${index + 1} lacks a method, a url or a status`);
  }
  const listed = { headers: headersOf(response.headers) };
  let type = headerOf(listed, "content-type") || textOf(mimeType);
  let status = Math.max(0, response.status as number);
  let body: Recorded["body"];
  if (encoding === "base64" && text) {
    body = fromBase64(textOf(text));
    if (!body) throw notHar(`the body of entry ${index + 1} is not base64`);
  } else if (textOf(text) || !(Number(size) > 0) || (status >= 300 && status < 400 && status !== 304)) {
    body = new TextEncoder().encode(textOf(text));
    // HAR holds text decoded, while the headers and the markup still name the encoding that it came in.
    if (decode(body, type) !== textOf(text)) type = `${type.split(";")[0] || "text/plain"}; charset=utf-8`;
  }
  // The browser had the page already, and saved that.
  if (status === 304) [status, body] = [200, body?.length ? body : undefined];
  const location = headerOf(listed, "location") || textOf(response.redirectURL);
  const restated = Object.entries({ "content-type": type, location }).map(([name, value]) => ({ name, value }));
  const headers = listed.headers
    .filter(([name]) => !/^(content-(type|encoding|length)|transfer-encoding|location)$/.test(name))
    .concat(headersOf(restated.filter(({ value }) => value)));
  return { request, status, statusText: textOf(response.statusText), headers, body, error: textOf(response._error) };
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
