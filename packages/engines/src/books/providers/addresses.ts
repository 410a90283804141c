import { lazyPattern } from "@fossick/core/internal";

/** Half of a surrogate pair, on which `encodeURIComponent` throws. */
const LONE_SURROGATE = /* @__PURE__ */ lazyPattern("\\p{Cs}", "gu");

/** Text as one segment of a path. */
export const segment = (text: string): string => encodeURIComponent(text.replace(LONE_SURROGATE(), "\ufffd"));

export const withoutFinalSlash = (url: string): string => url.replace(/\/$/, "");
