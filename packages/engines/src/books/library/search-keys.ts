// Turns the keys of a search into an engine.

import { defineEngine, type Engine, type Io, SearchError, type Warning } from "@fossick/core";
import { cannotHonour } from "../../kit/index.ts";
import type { Book, BookKeys } from "../book.ts";
import { parseIsbn } from "../isbn.ts";
import type { BookTerm } from "../shelf.ts";
import { type Answer, isFailure } from "./answers.ts";
import { behindCaches } from "./caches.ts";
import { findByIsbn } from "./look-up.ts";
import { firstThatAnswers, ownerOf, type Provider } from "./provider.ts";
import { type GivenTerm, readKeys } from "./read-keys.ts";
import { satisfies } from "./satisfies.ts";

/** The books that no term rules out, and a warning for each term that some record could not show. */
function sift(books: Book[], terms: BookTerm[], name: string, io: Io): { hits: Book[]; warnings: Warning[] } {
  const hits = books.filter((book) => terms.every((term) => satisfies(book, term) !== false));
  const unsure = terms.filter((term) => hits.some((book) => satisfies(book, term) === undefined));
  const warnings = unsure.flatMap(({ key }) => cannotHonour(name, `${key} for records that don't show it`, io));
  return { hits, warnings };
}

/** The terms as one provider gets them: an id means something only where it came from. */
function termsAt(name: string | undefined, terms: GivenTerm[]): BookTerm[] {
  return terms.map(({ key, text, id, link }) => ({ key, text, id: link?.engine === name ? id : undefined }));
}

function searchAt(provider: Provider, terms: GivenTerm[]): Engine<Book> {
  const { name, shelf } = provider;
  const { engine: route, check = [] } = shelf.route(termsAt(name, terms));
  const engine = behindCaches(provider, "keys", route);
  const withForeignId = terms.filter(({ link, id, text }) => link && link.engine !== name && id !== text);
  const isChecked = check.length > 0;
  if (!isChecked && withForeignId.length === 0) return engine;
  return {
    name,
    engines: [engine],
    start: null,
    // The inner engine checks its own place.
    isPosition: () => true,
    async page({ position }, io) {
      const lostIds = withForeignId.flatMap(({ key }) =>
        cannotHonour(name, `another provider's id for the ${key}, only the name`, io),
      );
      const batch = await io.read(engine, position, { wholePage: isChecked });
      const { hits, warnings } = sift(batch.results, check, name, io);
      return {
        hits,
        total: isChecked ? undefined : batch.total,
        here: batch.place,
        next: batch.next,
        warnings: [...lostIds, ...batch.warnings, ...warnings],
      };
    },
  };
}

function toWarning(error: SearchError): Warning {
  return { code: "engine-failed", engine: `${error.engine}`, message: error.message, error };
}

/** An ISBN names one book, so it is looked up, and the other keys are checked on its record. */
function searchByIsbn(providers: readonly Provider[], text: string, terms: GivenTerm[], fill?: boolean): Engine<Book> {
  const isbn = parseIsbn(text);
  return defineEngine<Book>({
    name: "books",
    identity: providers.map(({ name, url }) => [name, url]),
    async page(_ask, io) {
      if (!isbn) return { hits: [], total: 0 };
      const answers: Answer[] = [];
      const book = await findByIsbn(providers, isbn, { ...io.options, fill }, answers);
      const { hits, warnings } = sift(book ? [book] : [], termsAt(book?.engine, terms), "books", io);
      return { hits, total: hits.length, warnings: [...warnings, ...answers.filter(isFailure).map(toWarning)] };
    },
  });
}

/** The providers that serve every term. If an object among the terms came from one of them, that one alone. */
function chooseProviders(providers: readonly Provider[], terms: GivenTerm[]): Provider[] {
  const able = providers.filter(({ shelf }) => terms.every(({ key }) => shelf.keys.includes(key)));
  if (able.length === 0) {
    const keys = terms.map(({ key }) => key);
    const lacking = keys.filter((key) => providers.some(({ shelf }) => !shelf.keys.includes(key)));
    throw new SearchError("unsupported", `no provider here can search by ${lacking.join(" and ")}`, {
      remedy: "Add openLibrary(), which can.",
    });
  }
  const owners = able.filter((provider) => terms.some(({ link }) => ownerOf(providers, link) === provider));
  return owners.length > 0 ? owners : able;
}

export function engineForKeys(providers: readonly Provider[], keys: BookKeys, fill?: boolean): Engine<Book> {
  const terms = readKeys(keys);
  if (keys.isbn !== undefined) return searchByIsbn(providers, keys.isbn, terms, fill);
  return firstThatAnswers(chooseProviders(providers, terms).map((provider) => searchAt(provider, terms)));
}
