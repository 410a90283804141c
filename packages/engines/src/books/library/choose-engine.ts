import { defineEngine, type Engine, type Result } from "@fossick/core";
import { fallbackBy } from "@fossick/core/internal";

/** The engine that `choose` gives. If it throws, an engine that throws when read, as a search reports its failures. */
export function orFailWhenRead<R extends Result>(choose: () => Engine<R>): Engine<R> {
  try {
    return choose();
  } catch (error) {
    return defineEngine<R>({ name: "books", dialect: { allowsEmpty: true }, page: () => Promise.reject(error) });
  }
}

/** A book that one provider has delivered is known to the next by its ISBN. */
function bookKeys({ url, engine, id, isbn13 }: Result & { isbn13?: string }): string[] {
  const keys = [url];
  if (isbn13) keys.push(`isbn ${isbn13}`);
  if (id) keys.push(`${engine}#${id}`);
  return keys;
}

export function firstThatAnswers<R extends Result>(engines: Engine<R>[]): Engine<R> {
  const [only] = engines;
  return only && engines.length === 1 ? only : (fallbackBy({ keys: bookKeys }, engines) as Engine<R>);
}
