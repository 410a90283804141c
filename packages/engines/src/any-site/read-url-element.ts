import type { MarkupNode } from "@fossick/core";
import { asNumber, parseUrl } from "../kit/index.ts";
import { splitTemplate, type Template } from "./url-template.ts";

/** The start of the namespace of OpenSearch itself. Those of its extensions go on with `extensions/`. */
const OPENSEARCH_NAMESPACE = /^https?:\/\/a9\.com\/-\/spec\/opensearch\/1\./;
/** The `{os:` of `{os:searchTerms}`. */
const PLACEHOLDER_PREFIX = /\{([\w.-]+):/g;
const REQUIRED_PLACEHOLDER = /\{([^{}?]+)\}/g;

/** A `Param` element, as browsers have them, or a `Parameter` of the extension. Both parts are ready for a URL. */
interface Parameter {
  name: string;
  value: string;
  isOptional: boolean;
}

/** `{os:count}` is `{count}` if the document binds `os` to OpenSearch. `{geo:box}` stays as it is. */
function withoutOwnPrefixes(text: string, scopes: MarkupNode[]): string {
  return text.replace(PLACEHOLDER_PREFIX, (written, prefix: string) => {
    const namespace = scopes.map((node) => node.attribute(`xmlns:${prefix}`)).find(Boolean) ?? "";
    return OPENSEARCH_NAMESPACE.test(namespace) ? "{" : written;
  });
}

/** Resolving escapes the braces in a path, and would take an optional placeholder's `?` for the query's start. */
function resolveTemplate(written: string, base: string): string {
  const resolved = parseUrl(written.replaceAll("?}", "%3F}"), base)?.href ?? "";
  return resolved.replace(/%7B/gi, "{").replace(/%7D/gi, "}").replaceAll("%3F}", "?}");
}

function readParameter(node: MarkupNode, scopes: MarkupNode[]): Parameter[] {
  const name = encodeURIComponent(node.attribute("name") ?? "");
  const written = node.attribute("value");
  const isOptional = asNumber(node.attribute("minimum")) === 0;
  if (isOptional && !written) return [];
  const value = withoutOwnPrefixes(written ?? "", [node, ...scopes]).replace(/[%&+#]/g, encodeURIComponent);
  return [{ name, value, isOptional }];
}

const makeOptional = (text: string): string => text.replace(REQUIRED_PLACEHOLDER, "{$1?}");
const writePair = ({ name, value, isOptional }: Parameter): string =>
  `${name}=${isOptional ? makeOptional(value) : value}`;

/** Many descriptions list, as parameters, what their template already has. Those only say which are optional. */
function addToQuery(url: string, parameters: Parameter[]): string {
  const { path, pairs } = splitTemplate(url);
  const describes = ({ name, value }: Parameter, pair: string): boolean =>
    pair === `${name}=${value}` || (pair.startsWith(`${name}=`) && pair.includes("{"));
  const isOptional = (pair: string): boolean => parameters.some((each) => each.isOptional && describes(each, pair));
  const own = pairs.map((pair) => (isOptional(pair) ? makeOptional(pair) : pair));
  const further = parameters.filter((parameter) => !pairs.some((pair) => describes(parameter, pair)));
  return `${path}?${[...own, ...further.map(writePair)].join("&")}`;
}

/** The template of a description's `Url` element. `base` is the description's own address. */
export function readUrlElement(node: MarkupNode, root: MarkupNode, base: string): Template {
  const scopes = [node, root];
  const url = withoutOwnPrefixes(resolveTemplate(node.attribute("template")?.trim() ?? "", base), scopes);
  const elements = [...node.select("Param"), ...node.select("Parameter")];
  const parameters = elements.flatMap((element) => readParameter(element, scopes));
  const indexOffset = asNumber(node.attribute("indexOffset")) ?? 1;
  const pageOffset = asNumber(node.attribute("pageOffset")) ?? 1;
  if (node.attribute("method")?.toLowerCase() === "post") {
    return { url, form: parameters.map(writePair).join("&"), indexOffset, pageOffset };
  }
  return { url: parameters.length > 0 ? addToQuery(url, parameters) : url, indexOffset, pageOffset };
}
