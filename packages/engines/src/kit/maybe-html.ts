import { stripTags } from "@fossick/core";
import { decodeEntities } from "@fossick/core/internal";

const END_TAG_OR_BREAK = /<(\/[a-z][a-z\d]*|br ?\/?)>/i;

/** Plain text, from a value that may or may not be HTML. Without an end tag, `vector<int>` is taken to be text. */
export const maybeHtml = (value: string): string =>
  END_TAG_OR_BREAK.test(value) ? stripTags(value) : decodeEntities(value);
