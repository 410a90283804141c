export interface HarField {
  name: string;
  value: string;
}

interface HarMessage {
  httpVersion: string;
  headers: HarField[];
  cookies: HarField[];
  headersSize: number;
  bodySize: number;
}

export interface HarEntry {
  startedDateTime: string;
  time: number;
  request: HarMessage & {
    method: string;
    url: string;
    queryString: HarField[];
    postData?: { mimeType: string; text: string };
  };
  response: HarMessage & {
    /** 0 if the request failed. */
    status: number;
    statusText: string;
    redirectURL: string;
    content: { size: number; mimeType: string; text: string; encoding?: "base64" };
    /** Why it failed, in the field that Chromium uses. */
    _error?: string;
  };
  cache: Record<string, never>;
  timings: { send: number; wait: number; receive: number };
}

/** A recording in HAR 1.2. Save it with `JSON.stringify`. */
export interface Har {
  log: { version: "1.2"; creator: { name: string; version: string }; entries: HarEntry[] };
}

/** A request or a reply, with header names in lower case and the body as text. */
export interface Message {
  headers: [string, string][];
  text: string;
}

export type SentRequest = Message & { method: string; url: string };

export const headerOf = ({ headers }: Pick<Message, "headers">, name: string): string =>
  headers.find(([other]) => other === name)?.[1] ?? "";

export const bodyText = (body: string | Uint8Array | undefined): string =>
  typeof body === "string" ? body : new TextDecoder().decode(body);

export function toBase64(bytes: Uint8Array): string {
  let binary = "";
  // In pieces, since a call takes only so many arguments.
  for (let i = 0; i < bytes.length; i += 8192) binary += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return btoa(binary);
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> | undefined {
  try {
    const binary = atob(text);
    return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
  } catch {
    return undefined;
  }
}
