import { parseUrl } from "@fossick/core/text";
import { checkTime, type Spend, withoutUnseen } from "../limits.ts";
import { attribute, BLOCKS, type Child, type Element, isElement, names, textOf } from "../tree.ts";
import { formulaOf, offTheLine } from "./formula.ts";
import type { Mark, Span, Style } from "./spans.ts";

/** Where a node stands: the page's address for its links, and the style of the elements around it. */
export interface Setting extends Style {
  base: string;
  spend: Spend;
}

const CODE_TAGS = names("code kbd samp tt");
const SAFE_PROTOCOLS = names("http: https: mailto: tel: ftp:");
const MARKS = new Map<string, Mark>([
  ["b", "strong"],
  ["strong", "strong"],
  ["em", "emphasis"],
  ["i", "emphasis"],
  ["del", "delete"],
  ["s", "delete"],
  ["strike", "delete"],
]);

/** Any run of spaces but a single ordinary one, which is by far the commonest and needs no change. */
const ODD_SPACES = /\s{2,}|[^\S ]/g;

const LATE_SOURCE = /^(?:data|lazy)-(?:[a-z-]*src(?:set)?|original|lazy(?:-?load)?|echo|image|url)$/;
const BLANK_PICTURE = /\b(?:1x1|blank|loading|pixel|placeholder|spacer|transparent)\.\w+$/;
const ONE_CHARACTER = /^.?$/u;

function absolute(address: string | undefined, { base, spend }: Setting): string | undefined {
  if (!address?.trim()) return undefined;
  spend(base.length + address.length);
  const url = parseUrl(address, base);
  if (!url) return undefined;
  const isBesideFile = url.protocol === "file:" && base.startsWith("file:");
  return SAFE_PROTOCOLS.has(url.protocol) || isBesideFile ? url.href : undefined;
}

/** The setting of an element's children. */
export function settingIn(element: Element, setting: Setting): Setting {
  const mark = MARKS.get(element.name);
  // That text was struck out matters more than that it is bold.
  if (mark === "delete" || (mark && !setting.mark)) return { ...setting, mark };
  const href = element.name === "a" ? attribute(element, "href") : undefined;
  // In Markdown, a link within the page would have nothing to lead to.
  if (href === undefined || href.startsWith("#")) return setting;
  return { ...setting, link: absolute(href, setting) };
}

function span(kind: Span["kind"], text: string, { link, mark }: Style, source?: string): Span {
  return { kind, text: withoutUnseen(text).replace(ODD_SPACES, " "), link, mark, source };
}

/** A picture that is loaded late has a blank in `src`, and its address in an attribute that a script reads. */
function sourceOf(image: Element, setting: Setting): string | undefined {
  const late = Object.keys(image.attributes).filter((name) => LATE_SOURCE.test(name));
  const usual = BLANK_PICTURE.test(image.attributes.src ?? "") ? ["srcset", "src"] : ["src", "srcset"];
  for (const name of [...late, ...usual]) {
    const value = attribute(image, name)?.trim();
    const address = name.endsWith("srcset") ? value?.split(/,?\s/, 1)[0] : value;
    const source = absolute(address, setting);
    if (source) return source;
  }
  return undefined;
}

/** A picture with no description says nothing in text, and one with a single character is an emoji. */
function imageSpan(image: Element, setting: Setting): Span {
  const description = attribute(image, "alt")?.trim() ?? "";
  if (ONE_CHARACTER.test(description)) return span("text", description, setting);
  const source = sourceOf(image, setting);
  return span("image", source ? description : "", setting, source);
}

const labelOf = (drawing: Element): string => attribute(drawing, "aria-label") ?? attribute(drawing, "title") ?? "";

/** A box that can't be clicked shows whether a task is done. */
const isTaskBox = ({ name, attributes }: Element): boolean =>
  name === "input" && attributes.type === "checkbox" && "disabled" in attributes;

/** The reading above a word goes after it, in brackets, and the page's own brackets (`rp`) are left out. */
function readingOf(annotation: Element): string {
  const reading = textOf(annotation).trim();
  return reading && `(${reading})`;
}

/** Adds the spans of a node to a line. Blocks inside it are only set apart by spaces. */
export function addSpans(line: Span[], node: Child, setting: Setting): void {
  if (!isElement(node)) {
    line.push(span("text", node, setting));
    return;
  }
  checkTime();
  const raisedOrLowered = offTheLine(node, !!line.at(-1)?.text.at(-1)?.trim());
  if (raisedOrLowered !== undefined) line.push(span("text", raisedOrLowered, setting));
  else if (node.name === "br") line.push(span("break", "", setting));
  else if (node.name === "img") line.push(imageSpan(node, setting));
  else if (node.name === "svg") line.push(span("text", labelOf(node), setting));
  else if (node.name === "math") line.push(span("code", formulaOf(node), setting));
  else if (CODE_TAGS.has(node.name)) line.push(span("code", textOf(node), setting));
  else if (node.name === "rt" || (node.name === "rtc" && !node.children.some(isElement)))
    line.push(span("text", readingOf(node), setting));
  else if (isTaskBox(node)) line.push(span("text", "checked" in node.attributes ? "☑ " : "☐ ", setting));
  else if (node.name !== "rp") {
    const inner = settingIn(node, setting);
    if (BLOCKS.has(node.name)) line.push(span("text", " ", setting));
    for (const child of node.children) addSpans(line, child, inner);
    if (BLOCKS.has(node.name)) line.push(span("text", " ", setting));
  }
}

/** An element's content on one line, as a heading or a cell needs it. */
export function lineOf(element: Element, setting: Setting): Span[] {
  const line: Span[] = [];
  addSpans(line, element, setting);
  return line.map((each) => (each.kind === "break" ? span("text", " ", each) : each));
}
