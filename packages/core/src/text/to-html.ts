import type { Result } from "../result.ts";
import { safeUrl } from "./urls.ts";

function escapeHtml(text: string): string {
  // A result may have come through JSON, with a title that is no string.
  return String(text)
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;")
    .replaceAll("'", "&#39;");
}

/** A result as a link and its description, all escaped. A URL that could run as code is not linked. */
export function toHtml({ url, title, description }: Pick<Result, "url" | "title" | "description">): string {
  const href = safeUrl(url);
  const heading = href ? `<a href="${escapeHtml(href)}" rel="noreferrer">${escapeHtml(title)}</a>` : escapeHtml(title);
  return description ? `${heading}<br>${escapeHtml(description)}` : heading;
}
