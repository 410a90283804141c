import type { Result } from "@fossick/core";
import { parseUrl } from "@fossick/core/internal";
import { record, text } from "../shared/json.ts";

/** The links into a site that are shown under its result. Each has its address in `field`. */
export const relatedLinks = (links: unknown[], field: string): Result["related"] =>
  links.map(record).flatMap((link) => {
    const [url, title] = [text(link[field]), text(link.title)];
    return url && title && parseUrl(url) ? { url, title } : [];
  });
