import { SearchError } from "@fossick/core";

/** `unknown` is for a server that doesn't say, so that the content must tell. */
export type Kind = "html" | "text" | "pdf" | "binary" | "unknown";

const HTML_TYPES = new Set(["text/html", "application/xhtml+xml"]);
const PDF_TYPES = new Set(["application/pdf", "application/x-pdf"]);
const VAGUE_TYPES = new Set([
  "application/download",
  "application/force-download",
  "application/x-download",
  "",
  "application/octet-stream",
  "binary/octet-stream",
  "application/unknown",
]);
const TEXT_TYPE =
  /^text\/|^application\/(?:.*[+-])?(?:json|jsonl|ndjson|xml|yaml|toml|javascript|markdown|sh|sql|tex|bibtex|research-info-systems|python|perl|ruby)$/;
const WELL_FORMED_TYPE = /^[a-z]{1,20}\/[\w.+-]{1,80}$/;

const STARTS_AS_HTML = /^\s*(?:<\?xml[^<>]*>\s*)?<(?:!doctype html|!--|html|head|body|meta|title|div|h1|p)[\s>]/i;
/** Control characters other than the spaces and escapes that text files have. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for.
const BINARY_CHARACTER = /[\x00-\x08\x0e-\x1a]/g;
const SAMPLE_LENGTH = 1024;

/** Such as `text/html`; empty if the header is missing or malformed. */
export function mediaTypeOf(headers: Headers): string {
  const type = headers.get("content-type")?.split(/[;,]/)[0]?.trim().toLowerCase() ?? "";
  return WELL_FORMED_TYPE.test(type) ? type : "";
}

export function kindOfType(type: string): Kind {
  if (HTML_TYPES.has(type)) return "html";
  if (PDF_TYPES.has(type)) return "pdf";
  if (VAGUE_TYPES.has(type)) return "unknown";
  return TEXT_TYPE.test(type) ? "text" : "binary";
}

export function notText(type: string): SearchError {
  return new SearchError(
    "unsupported",
    `the address leads to a binary file${type && ` (${type})`}, which can't be read as text`,
    {
      remedy: "Look for an HTML or text version of it.",
    },
  );
}

export function noPdfReader(): SearchError {
  return new SearchError("unsupported", "the address leads to a PDF, which can't be read as text", {
    remedy: "Look for an HTML version of it, or give readPdf from fossick/pdf as the option pdf.",
  });
}

export const startsAsPdf = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...bytes.subarray(0, SAMPLE_LENGTH))
    .replace("\xef\xbb\xbf", "")
    .trimStart()
    .startsWith("%PDF-");

/** Servers mislabel files, so the content has the last word on what is binary. */
export function kindOfContent(text: string, type: string): "html" | "text" {
  const sample = text.slice(0, SAMPLE_LENGTH);
  // A page may have a stray one.
  const controls = sample.match(BINARY_CHARACTER)?.length ?? 0;
  if (controls > sample.length / 100) throw notText("");
  const kind = kindOfType(type);
  return kind === "html" || (kind === "unknown" && STARTS_AS_HTML.test(sample)) ? "html" : "text";
}
