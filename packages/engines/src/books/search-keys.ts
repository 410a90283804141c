// Turns the keys of a search into an engine.
import { defineEngine, type Engine, fallback, type Io, type Result, SearchError, type Warning } from "@fossick/core";
import { asRecord, cannotHonour, collapseSpaces } from "../kit/index.ts";
import type { Book, BookKeys } from "./book.ts";
import { parseIsbn } from "./isbn.ts";
import { type Answer, findByIsbn } from "./look-up.ts";
import { type KeyName, ownerOf, type Provider, type Term } from "./provider.ts";
import { deweyQuery, satisfies } from "./terms.ts";

const KEYS = ["title", "isbn", "author", "publisher", "subject", "combined", "full", "dewey", "lcc"] as const;
const NAME = "books";

/** A term, and for one that was given as an object, that object. */
type Wish = Term & { link?: unknown };

const invalid = (reason: string, remedy?: string): SearchError =>
  new SearchError("invalid-query", reason, { engine: NAME, remedy });

function readKey(key: KeyName, value: unknown): Wish {
  const { kind, name, id } = asRecord(value);
  const isLink = kind === key && typeof name === "string";
  const given = isLink ? name : typeof value === "number" ? `${value}` : value;
  if (typeof given !== "string") throw invalid(`${key} is not text`, "Give text, or an object from this library.");
  const text = collapseSpaces(given.replace(/\p{Cc}/gu, " "));
  if (!text) throw invalid(`${key} is empty`, "Give it words, or leave it out.");
  if (isLink && typeof id === "string") return { key, text, id, link: value };
  return { key, text: key === "dewey" ? deweyQuery(text) : text };
}

function readKeys(keys: BookKeys): Wish[] {
  const given = Object.entries(asRecord(keys)).filter(([, value]) => value !== undefined);
  const remedy = `The keys are ${KEYS.join(", ")}.`;
  const unknown = given.find(([key]) => !KEYS.some((known) => known === key));
  if (unknown) throw invalid(`there is no key ${JSON.stringify(unknown[0])}`, remedy);
  if (!given[0]) throw invalid("no key to search by was given", remedy);
  return KEYS.flatMap((key) => (key === "isbn" || keys[key] === undefined ? [] : readKey(key, keys[key])));
}

/** The keys as a search's `query`, in one order, so that a cursor fits any copy of them. */
export function describeKeys(keys: BookKeys): string {
  const brief = (value: unknown): unknown => {
    const { engine, id, name } = asRecord(value);
    return name ? { engine, id, name } : value;
  };
  return JSON.stringify(Object.fromEntries(KEYS.map((key) => [key, brief(asRecord(keys)[key])])));
}

/** An engine whose every read fails, since a search reports failures only when it is read. */
export const refusing = <R extends Result>(error: unknown): Engine<R> =>
  defineEngine<R>({ name: NAME, dialect: { allowsEmpty: true }, page: () => Promise.reject(error) });

export const firstThatAnswers = <R extends Result>(engines: Engine<R>[]): Engine<R> =>
  engines[1] ? (fallback(engines) as Engine<R>) : (engines[0] as Engine<R>);

/** The books that no term rules out, and a warning for each term that some record could not show. */
function sift(books: Book[], terms: Term[], name: string, io: Io): { hits: Book[]; warnings: Warning[] } {
  const hits = books.filter((book) => terms.every((term) => satisfies(book, term) !== false));
  const unsure = terms.filter((term) => hits.some((book) => satisfies(book, term) === undefined));
  return {
    hits,
    warnings: unsure.flatMap(({ key }) => cannotHonour(name, `${key} for records that don't show it`, io)),
  };
}

const termsAt = (name: string, wishes: Wish[]): Term[] =>
  wishes.map(({ key, text, id, link }) => ({ key, text, id: asRecord(link).engine === name ? id : undefined }));

function atProvider({ name, shelf }: Provider, wishes: Wish[]): Engine<Book> {
  const { engine, check = [] } = shelf.route(termsAt(name, wishes));
  const byName = wishes.filter(({ link, id, text }) => id && id !== text && asRecord(link).engine !== name);
  if (!check[0] && !byName[0]) return engine;
  return {
    name,
    engines: [engine],
    start: null,
    // The inner engine checks its own place.
    isPosition: () => true,
    async page({ position }, io) {
      const lost = byName.flatMap(({ key }) =>
        cannotHonour(name, `another provider's id for the ${key}, only the name`, io),
      );
      const batch = await io.read(engine, position, { wholePage: !!check[0] });
      const { hits, warnings } = sift(batch.results, check, name, io);
      const total = check[0] ? undefined : batch.total;
      return { hits, total, here: batch.place, next: batch.next, warnings: [...lost, ...batch.warnings, ...warnings] };
    },
  };
}

/** An ISBN names one book, so it is looked up, and the other keys are checked on its record. */
function byIsbn(providers: readonly Provider[], text: string, wishes: Wish[], fill: boolean | undefined): Engine<Book> {
  const isbn = parseIsbn(text);
  return defineEngine<Book>({
    name: NAME,
    identity: providers.map(({ name, url }) => [name, url]),
    async page(_ask, io) {
      const answers: Answer[] = [];
      const book = isbn && (await findByIsbn(providers, isbn, { ...io.options, fill }, answers));
      const { hits, warnings } = sift(book ? [book] : [], termsAt(`${book?.engine}`, wishes), NAME, io);
      for (const error of answers.filter((answer) => answer instanceof SearchError)) {
        warnings.push({ code: "engine-failed", engine: `${error.engine}`, message: error.message, error });
      }
      return { hits, total: hits.length, warnings };
    },
  });
}

export function engineForKeys(providers: readonly Provider[], keys: BookKeys, fill?: boolean): Engine<Book> {
  try {
    const wishes = readKeys(keys);
    if (keys.isbn !== undefined) return byIsbn(providers, keys.isbn, wishes, fill);
    const able = providers.filter(({ shelf }) => wishes.every(({ key }) => shelf.keys.includes(key)));
    if (!able[0]) {
      const lacking = wishes.filter(({ key }) => providers.some(({ shelf }) => !shelf.keys.includes(key)));
      throw new SearchError(
        "unsupported",
        `no provider here can search by ${lacking.map(({ key }) => key).join(" and ")}`,
        {
          remedy: "Add openLibrary(), which can.",
        },
      );
    }
    const owners = able.filter((provider) => wishes.some(({ link }) => ownerOf(providers, link) === provider));
    return firstThatAnswers((owners[0] ? owners : able).map((provider) => atProvider(provider, wishes)));
  } catch (error) {
    return refusing(error);
  }
}
