import type { MarkupNode, Reply } from "@fossick/core";
import { attributeAt, challenged, isWall, safeUrl } from "../kit/index.ts";

/** What a page's relative links are resolved against. */
export const baseOf = (page: MarkupNode, { url }: Reply): string =>
  safeUrl(attributeAt(page, "base[href]", "href"), url) ?? url;

/** A wall has links too. A good page may have a captcha in a form of its own, but then it has more besides. */
export function refuseWall(page: MarkupNode, reply: Reply): void {
  if (isWall(reply) && page.select("a[href]").length < 8 && page.text().length < 2000) throw challenged();
}
