import { type Credentials, type Io, type NamedEngine, SearchError } from "@fossick/core";
import {
  asList,
  asRecord,
  asText,
  type CatalogueEntry,
  checkOption,
  errorName,
  inBrowser,
  reportUnknownOptions,
} from "../kit/index.ts";
import { type WikiPage, wikiSearch } from "./wiki-search.ts";

/** The wiki to search, and what its API does not say about itself. */
export interface MediawikiOptions {
  /** The address of the wiki's `api.php`. */
  url: string;
  /** The wiki runs CirrusSearch, as Wikimedia's do, and so has exclusion, `OR`, `intitle:` and dates. */
  cirrus?: boolean;
  /** What comes before a title in a page's address, such as `/wiki/`. Default: `index.php?title=`. */
  articles?: string;
}

const needsJar = (): SearchError =>
  new SearchError("auth", "the wiki's session was not kept, so a cookie jar is needed", {
    remedy: "Pass fetch: nodeFetch({ cookies: true }), or a file's path.",
  });

const notTheApi = (what: string): SearchError =>
  new SearchError("parse", `the reply ${what}`, { remedy: "Check that the url is the wiki's api.php." });

function getToken(url: string, type: "login" | "csrf", io: Io): Promise<string> {
  const request = { url, query: { action: "query", meta: "tokens", type, format: "json" }, auxiliary: true };
  return io.send(request, (reply) => {
    const { tokens } = asRecord(asRecord(reply.json()).query);
    const token = asText(asRecord(tokens)[`${type}token`]);
    if (!token) throw notTheApi("holds no token");
    return token;
  });
}

/** Gives the wiki's reason if it refuses. */
async function tryLogin(url: string, { username, password }: Credentials, io: Io): Promise<string | undefined> {
  const lgtoken = await getToken(url, "login", io);
  // The raw error format gives a reason as a code, rather than as a sentence in the wiki's language.
  const form = { action: "login", format: "json", errorformat: "raw", lgname: username, lgpassword: password, lgtoken };
  return io.send({ url, form, auxiliary: true }, (reply) => {
    const body = asRecord(reply.json());
    const { result, reason } = asRecord(body.login);
    if (result === "Success") return undefined;
    const why = asRecord(reason).code ?? asRecord(asList(body.errors)[0]).code ?? asText(result);
    if (!why) throw notTheApi("does not say how the sign-in went");
    return errorName(why);
  });
}

function signInRefused(why: string): SearchError {
  if (/session(lost|failure)|token/i.test(why)) return needsJar();
  if (/throttled/i.test(why)) return new SearchError("rate-limited", `the wiki has had too many sign-ins (${why})`);
  const remedy = /aborted/i.test(why)
    ? "Sign in with a bot password, from the wiki's Special:BotPasswords."
    : "Check the user name and password.";
  return new SearchError("auth", `the wiki refused the sign-in (${why})`, { remedy });
}

async function login(url: string, credentials: Credentials, io: Io): Promise<void> {
  checkOption(asText(credentials.username) && asText(credentials.password), "the sign-in", "a username and a password");
  let why = await tryLogin(url, credentials, io);
  // The session of a bot password, such as one kept in a cookie file, has to end before another can begin.
  if (why?.endsWith("badsessionprovider")) {
    await logout(url, io);
    why = await tryLogin(url, credentials, io);
  }
  if (why) throw signInRefused(why);
}

async function logout(url: string, io: Io): Promise<void> {
  // Without the session's jar, the wiki would see a stranger leave, and the session would live on.
  if (!io.options.fetch && !inBrowser()) throw needsJar();
  const token = await getToken(url, "csrf", io).catch((error) => {
    // A private wiki gives no token to one who is signed out already.
    const isSignedOut = error?.code === "auth" && error.status === 200;
    if (!isSignedOut) throw error;
  });
  if (!token) return;
  await io.send({ url, form: { action: "logout", format: "json", token }, auxiliary: true }, () => {});
}

/**
 * Any MediaWiki site, through its action API. It can sign in to a private wiki.
 *
 * @example mediawiki({ url: "https://wiki.example.org/w/api.php" })
 */
export function mediawiki(options: MediawikiOptions): NamedEngine<"mediawiki", WikiPage> {
  reportUnknownOptions("mediawiki", options, ["url", "cirrus", "articles"]);
  const url = options?.url;
  return {
    // CORS comes only with anonymity, which would undo a sign-in elsewhere.
    ...wikiSearch({ ...options, name: "mediawiki", anonymous: inBrowser() }),
    cors: true,
    interval: 100,
    login: (credentials, io) => login(url, credentials, io),
    logout: (io) => logout(url, io),
  };
}

export const mediawikiEntry: CatalogueEntry = {
  name: "mediawiki",
  group: "reference",
  summary: "Any MediaWiki site, private ones too",
  needsUrl: true,
  terms:
    "The wiki's own terms apply. Pass `cirrus: true` if it runs CirrusSearch, which adds exclusion, `OR`, `title:` and dates.",
  evidence: { server: "MediaWiki 1.39" },
  knownQuery: "page",
  create: ({ url = "" }) => mediawiki({ url }),
};
