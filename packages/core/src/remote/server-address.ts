import { checkOption } from "../checks.ts";
import { inBrowser } from "../in-browser.ts";
import { parseUrl } from "../text/parse-url.ts";

/** The address of the caller's own server. In a browser it may be relative. */
export function serverAddress(url: string): string {
  const base = inBrowser() ? globalThis.location?.href : undefined;
  const address = typeof url === "string" && url !== "" ? parseUrl(url, base) : undefined;
  const isWeb = address?.protocol === "http:" || address?.protocol === "https:";
  checkOption(isWeb, "url", "your server's http or https address, or in a browser its path");
  return address.href;
}
