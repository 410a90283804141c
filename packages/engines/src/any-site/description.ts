import { type Io, type MarkupNode, type Reply, SearchError } from "@fossick/core";
import { isSecretName, readXml, textsAt } from "../kit/index.ts";
import { readUrlElement } from "./read-url-element.ts";
import { hasFixedHost, type Template, takes } from "./url-template.ts";

/** The templates of an OpenSearch description document that take search terms, by what they give. */
export interface Description {
  feeds: Template[];
  suggestions: Template[];
  pages: Template[];
  /** It names its input encodings, and UTF-8 is not among them. */
  refusesUtf8: boolean;
}

/** The way in which a site is searched. */
export interface Offer {
  template: Template;
  /** The template gives suggestions as JSON, since there is no feed. */
  suggests?: boolean;
  /** The site's own results page, for a suggestion that comes without a link. */
  page?: Template;
  refusesUtf8?: boolean;
}

const FEED_TYPE = /(atom|rss|rdf)\+xml/i;
const SUGGESTIONS_TYPE = /suggestions\+json/i;
const PAGE_TYPE = /^text\/html/i;

/** The others lead to the description itself, or to a list of collections. */
function isForSearching(node: MarkupNode): boolean {
  const relation = node.attribute("rel") || "results";
  return relation.includes("results") || relation.includes("suggestions");
}

async function readDescription(reply: Reply): Promise<Description> {
  const document = reply.text.includes("OpenSearchDescription") ? await readXml(reply) : undefined;
  const root = document?.select("OpenSearchDescription")[0];
  if (!root) {
    throw new SearchError("parse", "the reply is not an OpenSearch description", {
      remedy: "Set url to the description document, or to a template with {searchTerms}.",
    });
  }
  const templatesOf = (type: RegExp): Template[] =>
    root
      .select("Url")
      .filter((node) => type.test(node.attribute("type") ?? "") && isForSearching(node))
      .map((node) => readUrlElement(node, root, reply.url))
      .filter((template) => hasFixedHost(template.url) && takes(template, "searchTerms"));
  const encodings = textsAt(root, "InputEncoding");
  return {
    feeds: templatesOf(FEED_TYPE),
    suggestions: templatesOf(SUGGESTIONS_TYPE),
    pages: templatesOf(PAGE_TYPE),
    refusesUtf8: encodings.length > 0 && !encodings.some((name) => /utf-?8/i.test(name)),
  };
}

export function fetchDescription(url: string, io: Io): Promise<Description> {
  return io.send({ url, auxiliary: true }, readDescription);
}

function carriesKey({ headers = {}, params = {} }: Io["options"]): boolean {
  const names = Symbol.iterator in headers ? [...headers].map(([name]) => name) : Object.keys(headers);
  return [...names, ...Object.keys(params)].some((name) => isSecretName(name));
}

/** The caller's credentials are for the description's origin, so they go on to no other. */
export function withCredentials(template: Template, descriptionUrl: string, io: Io): Template {
  const { origin, username, password } = new URL(descriptionUrl);
  if (origin === new URL(template.url).origin) {
    const login = username || password ? `${username}:${password}@` : "";
    return { ...template, url: template.url.replace("//", () => `//${login}`) };
  }
  if (!carriesKey(io.options)) return template;
  throw new SearchError("invalid-option", "the description sends searches to another origin, and a key would go too", {
    remedy: "If you trust that origin, set url to its template.",
  });
}

/** Fetches a description, and chooses its first feed, or else its suggestions. */
export async function fetchOffer(url: string, io: Io): Promise<Offer> {
  const { feeds, suggestions, pages, refusesUtf8 } = await fetchDescription(url, io);
  const template = feeds[0] ?? suggestions[0];
  if (!template) {
    throw new SearchError("unsupported", "the description offers no RSS, Atom or suggestions", {
      remedy: "Read the site's HTML results with scrape().",
    });
  }
  return { template: withCredentials(template, url, io), suggests: feeds.length === 0, page: pages[0], refusesUtf8 };
}
