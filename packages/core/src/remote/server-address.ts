import { checkOption } from "../checks.ts";
import { SearchError } from "../search-error.ts";
import { parseUrl } from "../text/urls.ts";

/** The address of the caller's own server, which may be a path. */
export interface ServerAddress {
  /** The whole address if that is known yet, and otherwise the path. */
  peek(): string;
  /** The whole address, for a request. */
  resolve(): string;
}

/** Stands for the page while there is none, as when a framework loads a browser's module on the server. */
const ANY_PAGE = "https://page.invalid/";

function webAddress(url: string, page: string | undefined): string | undefined {
  const address = typeof url === "string" && url !== "" ? parseUrl(url, page) : undefined;
  return address?.protocol === "http:" || address?.protocol === "https:" ? address.href : undefined;
}

export function serverAddress(url: string): ServerAddress {
  checkOption(webAddress(url, ANY_PAGE), "url", "your server's http or https address, or in a browser its path");
  const againstPage = (): string | undefined => webAddress(url, globalThis.location?.href);
  // As early as there is a page, since an application may go on to change the page's path.
  const early = againstPage();
  return {
    peek: () => early ?? againstPage() ?? url,
    resolve() {
      const address = early ?? againstPage();
      if (address) return address;
      throw new SearchError("invalid-option", "the url is a path, and there is no web page to resolve it against", {
        remedy: "Outside a browser, give your server's whole address.",
      });
    },
  };
}
