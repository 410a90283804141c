import { type Engine, type Reply, SearchError, type TransportOptions } from "@fossick/core";
import { withIo } from "@fossick/core/request";
import { amendError, checkOption, parseUrl } from "../kit/index.ts";

/** The options of `submit`. */
export interface SubmitOptions extends TransportOptions {
  /**
   * A key of your own making: 8 to 128 letters, digits and hyphens. The site proves it by serving it as the whole text
   * of `/<key>.txt`.
   */
  key: string;
  /** The key file's address, if it is elsewhere on the same host. It then covers only the URLs under its folder. */
  keyLocation?: string;
  /** One engine's own endpoint, which tells the others too. Default: `https://api.indexnow.org/indexnow`. */
  url?: string;
}

/** What IndexNow received. It promises neither crawling nor indexing, and says nothing of single URLs. */
export interface Submission {
  /** How many different URLs were sent. */
  submitted: number;
  /** The service has yet to check the key, and will drop the URLs without a word if it is wrong. */
  keyPending: boolean;
}

const BATCH = 10_000;
const KEY = /^[a-z\d-]{8,128}$/i;

function webAddress(value: unknown, name: string): URL {
  const address = parseUrl(String(value));
  const isWeb = address?.protocol === "http:" || address?.protocol === "https:";
  // What is submitted is passed on to every engine.
  checkOption(isWeb && !address.username && !address.password, name, "an http or https address without a password");
  return address;
}

/** Checks all that the service would refuse, so that a list is never sent in part for a fault that was plain to see. */
function checkPages(urls: string | URL | Iterable<string | URL>, keyLocation: string | undefined): URL[] {
  const isList = typeof urls !== "string" && Symbol.iterator in Object(urls);
  const given = isList ? [...(urls as Iterable<unknown>)] : [urls];
  const keyFile = keyLocation === undefined ? undefined : webAddress(keyLocation, "keyLocation");
  const folder = keyFile ? new URL(".", keyFile).pathname : "/";
  const pages = given.map((page, i) => webAddress(page, `URL ${i + 1}`));
  const host = (keyFile ?? pages[0])?.host;
  for (const [i, page] of pages.entries()) {
    checkOption(page.host === host, `URL ${i + 1}`, `on ${host}; submit each host's URLs by themselves`);
    checkOption(page.pathname.startsWith(folder), `URL ${i + 1}`, "under the folder of keyLocation");
  }
  return pages;
}

function diagnose({ status, text }: Reply): void {
  if (status === 403 && text.includes("SiteVerificationNotCompleted"))
    throw new SearchError("auth", "the service has not yet verified the key", {
      remedy: "This is usual for a new key: submit again later.",
    });
  if (status === 403)
    throw new SearchError("auth", "the service found no key file that holds the key", {
      remedy: "Serve the key as the whole text of /<key>.txt, or of keyLocation.",
    });
  if (status === 400 || status === 422)
    throw new SearchError("invalid-option", "the service refused the URLs or the key", {
      remedy: "Check that every URL is on the host that serves the key file.",
    });
  if (status >= 301 && status <= 303) throw new SearchError("http", "the endpoint answered with a redirect");
  if (status < 300 && /^\s*<(!doctype html|html)/i.test(text))
    throw new SearchError("parse", "the reply is a web page, not IndexNow's receipt");
}

/**
 * Tells search engines, over IndexNow, that pages of your site were added, changed or deleted. One submission reaches
 * Bing, Yandex, Naver, Seznam and others, but not Google. The URLs must all be on one host; any number may be given, and
 * they go 10,000 to a request. A failure throws a `SearchError`, which says how many were accepted before it.
 *
 * @example await submit(["https://example.org/new", "https://example.org/changed"], { key: "a1b2c3d4e5f6" });
 */
export async function submit(urls: string | URL | Iterable<string | URL>, options: SubmitOptions): Promise<Submission> {
  const { key, keyLocation, url = "https://api.indexnow.org/indexnow", ...transport } = options ?? {};
  const secrets: Engine["secrets"] = () => [typeof key === "string" ? key : undefined];
  return withIo({ name: "indexNow", url, secrets, diagnose }, transport, async (io) => {
    checkOption(typeof key === "string" && KEY.test(key), "key", "8 to 128 letters, digits and hyphens");
    const pages = checkPages(urls, keyLocation);
    const unique = [...new Set(pages.map((page) => page.href))];
    let keyPending = false;
    for (let sent = 0; sent < unique.length; sent += BATCH) {
      const json = { host: pages[0]?.host, key, keyLocation, urlList: unique.slice(sent, sent + BATCH) };
      const headers = { "content-type": "application/json; charset=utf-8" };
      try {
        // Following these would drop the body, and whatever page came then would pass for a receipt.
        const status = await io.send({ url, json, headers, answers: [301, 302, 303] }, (reply) => reply.status);
        keyPending ||= status === 202;
      } catch (error) {
        if (sent === 0 || !(error instanceof SearchError)) throw error;
        throw amendError(error, {}, `${error.reason}, after the first ${sent} URLs were accepted`);
      }
    }
    return { submitted: unique.length, keyPending };
  });
}
