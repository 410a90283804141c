import { defineEngine, type Engine, fallback, type Result } from "@fossick/core";

/** The engine that `choose` gives. If it throws, an engine that throws when read, as a search reports its failures. */
export function orFailWhenRead<R extends Result>(choose: () => Engine<R>): Engine<R> {
  try {
    return choose();
  } catch (error) {
    return defineEngine<R>({ name: "books", dialect: { allowsEmpty: true }, page: () => Promise.reject(error) });
  }
}

export function firstThatAnswers<R extends Result>(engines: Engine<R>[]): Engine<R> {
  const [only] = engines;
  return only && engines.length === 1 ? only : (fallback(engines) as Engine<R>);
}
