import { type Io, type MarkupNode, type Reply, SearchError } from "@fossick/core";
import { asNumber, isSecretName, parseUrl, readXml, textsAt } from "../kit/index.ts";
import { hasFixedHost, type Template, takes } from "./url-template.ts";

/** What an OpenSearch description document offers. */
export interface Offer {
  template: Template;
  /** The template gives suggestions as JSON, since there is no feed. */
  suggests?: boolean;
  /** The site's own results page, for a suggestion that comes without a link. */
  page?: Template;
  /** It names its input encodings, and UTF-8 is not among them. */
  refusesUtf8?: boolean;
}

function toTemplate(node: MarkupNode, base: string): Template {
  const written = node.attribute("template")?.trim() ?? "";
  // Resolving escapes the braces in a path, and would take an optional placeholder's `?` for the query's start.
  const url = parseUrl(written, base)
    ? new URL(written.replaceAll("?}", "%3F}"), base).href.replace(/%7B/g, "{").replace(/%7D/g, "}")
    : "";
  const pairs = [...node.select("Param"), ...node.select("Parameter")].map((parameter) => {
    const [name, value] = [parameter.attribute("name") ?? "", parameter.attribute("value") ?? ""];
    return `${encodeURIComponent(name)}=${value.replace(/[%&+#]/g, encodeURIComponent)}`;
  });
  const posts = node.attribute("method")?.toLowerCase() === "post";
  const query = posts || !pairs[0] ? "" : `${url.includes("?") ? "&" : "?"}${pairs.join("&")}`;
  return {
    url: url.replaceAll("%3F}", "?}") + query,
    form: posts ? pairs.join("&") : undefined,
    indexOffset: asNumber(node.attribute("indexOffset")) ?? 1,
    pageOffset: asNumber(node.attribute("pageOffset")) ?? 1,
  };
}

async function readOffer(reply: Reply): Promise<Offer> {
  const [root] = /OpenSearchDescription/.test(reply.text) ? (await readXml(reply)).select("OpenSearchDescription") : [];
  if (!root) {
    throw new SearchError("parse", "the reply is not an OpenSearch description", {
      remedy: "Set url to the description document, or to a template with {searchTerms}.",
    });
  }
  const find = (type: RegExp): Template | undefined =>
    root
      .select("Url")
      .filter((node) => type.test(node.attribute("type") ?? ""))
      .filter((node) => /results|suggestions/.test(node.attribute("rel") || "results"))
      .map((node) => toTemplate(node, reply.url))
      .find((template) => hasFixedHost(template.url) && takes(template, "searchTerms"));
  const feed = find(/(atom|rss|rdf)\+xml/i);
  const template = feed ?? find(/suggestions\+json/i);
  if (!template) {
    throw new SearchError("unsupported", "the description offers no RSS, Atom or suggestions", {
      remedy: "Read the site's HTML results with scrape().",
    });
  }
  const encodings = textsAt(root, "InputEncoding");
  const refusesUtf8 = !!encodings[0] && !encodings.some((name) => /utf-?8/i.test(name));
  return { template, suggests: !feed, page: find(/^text\/html/i), refusesUtf8 };
}

/** Fetches a description. The caller's credentials are for its origin, so they go on to no other. */
export async function fetchOffer(url: string, io: Io): Promise<Offer> {
  const offer = await io.send({ url, auxiliary: true }, readOffer);
  const [home, target] = [new URL(url), new URL(offer.template.url)];
  if (home.origin === target.origin) {
    const login = home.username || home.password ? `${home.username}:${home.password}@` : "";
    offer.template.url = offer.template.url.replace("//", () => `//${login}`);
    return offer;
  }
  const { headers = {}, params = {} } = io.options;
  const names = Symbol.iterator in headers ? [...headers].map(([name]) => name) : Object.keys(headers);
  if ([...names, ...Object.keys(params)].some((name) => isSecretName(name))) {
    throw new SearchError(
      "invalid-option",
      "the description sends searches to another origin, and a key would go too",
      {
        remedy: "If you trust that origin, set url to its template.",
      },
    );
  }
  return offer;
}
