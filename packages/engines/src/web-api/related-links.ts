import type { Result } from "@fossick/core";
import { asRecord, asText, parseUrl } from "../kit/index.ts";

/** The links into a site that are shown under its result. Each has its address in `field`. */
export const relatedLinks = (links: unknown[], field: string): Result["related"] =>
  links.map(asRecord).flatMap((link) => {
    const url = asText(link[field]);
    const title = asText(link.title);
    return url && title && parseUrl(url) ? { url, title } : [];
  });
