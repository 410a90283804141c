import { type Hit, SearchError } from "@fossick/core";
import { asId, asRecord, collapseSpaces, isoDate, maybeHtml } from "../kit/index.ts";
import type { IndexOptions, ResultFields } from "./index-options.ts";

/** A stored document, and what the server said about it. */
export interface Found extends Pick<Hit, "id" | "score" | "description" | "raw"> {
  document: Record<string, unknown>;
}

const DESCRIPTION_LENGTH = 300;

/** Any field may hold a list, of which the first value is taken. A name may itself have dots in it. */
function valueAt(document: Record<string, unknown>, name: string): string | undefined {
  const step = (parent: unknown, key: string): unknown => [asRecord(parent)[key]].flat()[0];
  return asId(step(document, name) ?? name.split(".").reduce(step, document));
}

/** A template with a value missing gives nothing, rather than half an address. */
function fill(document: Record<string, unknown>, template: string, isUrl: boolean): string | undefined {
  let isWhole = true;
  const filled = template.replace(/\{([^{}]+)\}/g, (_, name: string, at: number) => {
    const value = valueAt(document, name) ?? "";
    isWhole &&= !!value;
    // Slashes stay, since paths and DOIs have them.
    return isUrl && at ? value.replace(/[%?#&+\s]/g, encodeURIComponent) : value;
  });
  return isWhole ? filled : undefined;
}

function shorten(text: string): string {
  if (text.length <= DESCRIPTION_LENGTH) return text;
  return `${text.slice(0, DESCRIPTION_LENGTH).replace(/ \S*$|\p{Cs}$/u, "")}…`;
}

function byFields({ document, id, description: snippet }: Found, fields: ResultFields): Hit {
  const source = { id, ...document };
  const read = (part: keyof ResultFields, usual: string): string | undefined => {
    const given = fields[part];
    if (given?.includes("{")) return fill(source, given, part === "url");
    return (given ? [given] : usual.split(" ")).map((name) => valueAt(source, name)).find(Boolean);
  };
  const url = read("url", "url link uri permalink id");
  const title = read("title", "title name headline");
  const description = snippet ?? read("description", "description summary abstract content body text");
  return {
    // The server's own address is no base for a relative one.
    url: url && /^[a-z][a-z\d+.-]*:\/\//i.test(url) ? url : undefined,
    title: title && maybeHtml(title),
    description: description && shorten(collapseSpaces(maybeHtml(description))),
    published: isoDate(read("published", "published published_at publication_date date")),
    changed: isoDate(read("changed", "updated updated_at modified last_modified")),
  };
}

/** Makes hits of a page of documents. If none gives a result the mapping is at fault, and the error says so. */
export function readDocuments(page: Found[], { fields = {}, toResult }: IndexOptions<never>): Hit[] {
  let cause: unknown;
  const hits = page.map((found): Hit => {
    const { document, id, score, raw } = found;
    try {
      return { id, score, raw, ...(toResult ? toResult(document as never) : byFields(found, fields)) };
    } catch (error) {
      cause = error;
      return {};
    }
  });
  if (hits[0] && !hits.some(({ url, title }) => url && title !== undefined)) {
    throw new SearchError("parse", "no document on the page gave an absolute url and a title", {
      cause,
      remedy: toResult
        ? "Check toResult against the index's fields."
        : "Say where they are with fields or toResult (the command reads SOLR_FIELDS or ELASTICSEARCH_FIELDS).",
    });
  }
  return hits;
}
