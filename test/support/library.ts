import { books, type LibraryOptions } from "@fossick/engines/books";
import { fixture as google } from "../../packages/engines/src/books/providers/google-books.fixture.ts";
import { fixture as isbndb } from "../../packages/engines/src/books/providers/isbndb.fixture.ts";
import { fixture as openLibrary } from "../../packages/engines/src/books/providers/open-library.fixture.ts";
import { fixture as sru } from "../../packages/engines/src/books/providers/sru.fixture.ts";
import { play, type Service } from "./fixture.ts";

const PROVIDERS = { openLibrary, isbndb, google, sru };

/** A library of the named providers, in order, each played by its fixture or by the given service. */
export function playLibrary(
  services: Partial<Record<keyof typeof PROVIDERS, Service | true>>,
  options: LibraryOptions = {},
) {
  const played = Object.entries(services).map(([name, service]) => {
    const fixture = PROVIDERS[name as keyof typeof PROVIDERS];
    return { engine: fixture.create(), service: service === true ? fixture.service : service };
  });
  const fetch = play((sent) => {
    const [{ service }] = played.filter(({ engine }) => engine.url?.includes(sent.url.host));
    return service(sent);
  });
  const engines = played.map(({ engine }) => engine);
  const paths = () => fetch.sent.map(({ url }) => url.pathname);
  return { ...books(engines, { fetch, pace: false, retries: 0, ...options }), sent: fetch.sent, paths };
}

/** The nth of a run of valid ISBN-13s. */
export function nthIsbn(n: number) {
  const body = `${978_111_000_001 + n}`;
  const sum = [...body].reduce((total, digit, i) => total + Number(digit) * (i % 2 ? 3 : 1), 0);
  return body + ((10 - (sum % 10)) % 10);
}
