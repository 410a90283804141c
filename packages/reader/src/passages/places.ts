// From an address's fragment to a place in a page's Markdown, and back.
import { percentDecode } from "@fossick/engines/kit";
import { type Deadline, finishBy } from "../limits.ts";
import type { Anchor, WebPage } from "../web-page.ts";
import { type Heading, outline, type Sentence } from "./sentences.ts";

/** What `passages` needs of a page. */
export type Page = Pick<WebPage, "url" | "title" | "markdown" | "mediaType" | "anchors">;

const PDF_PAGE = /^page=\d+$/;
const MARKDOWN_FILE = /\.(?:md|mdx|markdown)(?:[?#]|$)/i;

/** The anchors that GitHub and most site generators make of headings. */
function slugsOf(headings: Heading[]): Anchor[] {
  const uses = new Map<string, number>();
  return headings.map(({ text, start }) => {
    const slug = text
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    const used = uses.get(slug) ?? 0;
    uses.set(slug, used + 1);
    return { id: used > 0 ? `${slug}-${used}` : slug, offset: start };
  });
}

/** Gives the address of each sentence of a page. No anchor is made up for HTML. */
export function addressesIn(page: Page, headings: Heading[]): (sentence: Sentence) => string {
  const isMarkdown = page.mediaType === "text/markdown" || MARKDOWN_FILE.test(page.url);
  const anchors = page.anchors ?? (isMarkdown ? slugsOf(headings) : []);
  const [address = ""] = page.url.split("#", 1);
  const ids = new Map(anchors.map(({ id, offset }) => [offset, id]));
  const pdfPages = anchors.filter(({ id }) => PDF_PAGE.test(id));
  return ({ start, heading }) => {
    const id = pdfPages.findLast(({ offset }) => offset <= start)?.id ?? ids.get(heading?.start ?? -1);
    return id ? `${address}#${id.replace(/[^\w=.:~/-]/gu, encodeCharacter)}` : address;
  };
}

/** Half of a pair has no encoding. */
const encodeCharacter = (character: string): string =>
  /\p{Cs}/u.test(character)
    ? ""
    : encodeURIComponent(character).replace(/[()]/g, (sign) => (sign === "(" ? "%28" : "%29"));

/** Where in the Markdown a fragment, without its `#`, leads. A heading answers to its usual anchor too. */
export function offsetOf({ markdown, anchors = [] }: Page, fragment: string, deadline?: Deadline): number | undefined {
  // A PDF's page may come with other settings, as in `page=3&zoom=50`.
  const pdfPage = fragment.split("&").find((part) => PDF_PAGE.test(part));
  const spellings = [fragment, percentDecode(fragment), `user-content-${percentDecode(fragment)}`, pdfPage];
  const isWanted = ({ id }: Anchor): boolean => spellings.includes(id);
  const byHeading = (): Anchor | undefined => slugsOf(outline(markdown, Infinity).headings).find(isWanted);
  return (anchors.find(isWanted) ?? finishBy(deadline, byHeading))?.offset;
}
