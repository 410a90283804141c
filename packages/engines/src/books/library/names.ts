// Searches for authors, publishers and subjects.

import {
  type Engine,
  type Search,
  SearchError,
  type SearchOptions,
  search,
  type TransportOptions,
} from "@fossick/core";
import type { Author, Link, LinkKind } from "../book.ts";
import { behindCaches } from "./caches.ts";
import type { Links } from "./links.ts";
import { firstFound } from "./look-up.ts";
import { firstThatAnswers, orFailWhenRead, type Provider } from "./provider.ts";

/** Matches among which one with the very name is looked for. */
const NAMES_COMPARED = 20;
/** A subject's id is its name with underscores, and sometimes a type in front. */
const SUBJECT_ID_MARKS = /^(?:person|place|time):|_/g;

function thoseWithNames(providers: readonly Provider[], kind: LinkKind): Provider[] {
  const able = providers.filter(({ shelf }) => shelf.names);
  if (able.length > 0) return able;
  throw new SearchError("unsupported", `no provider here can search ${kind}s`, {
    engine: "books",
    remedy: "Add openLibrary() or isbndb(), which can.",
  });
}

function nameEngine(providers: readonly Provider[], kind: LinkKind): Engine<Link> {
  const lists = thoseWithNames(providers, kind).flatMap((provider) => {
    const list = provider.shelf.names?.(kind);
    return list ? behindCaches(provider, kind, { ...list, identity: kind }) : [];
  });
  return firstThatAnswers(lists);
}

export function searchNames<Kind extends LinkKind, Context>(
  providers: readonly Provider[],
  kind: Kind,
  text: string,
  options: SearchOptions<Context>,
): Search<Link<Kind>, Context> {
  const engine = orFailWhenRead(() => nameEngine(providers, kind));
  return search(engine as Engine<Link<Kind>>, { text }, options);
}

/** The one with this id or name; failing that, the first match. */
export async function findName<Kind extends LinkKind>(
  providers: readonly Provider[],
  kind: Kind,
  text: string,
  options: TransportOptions,
): Promise<Link<Kind> | undefined> {
  const words = kind === "subject" ? `${text}`.replace(SUBJECT_ID_MARKS, " ") : text;
  return firstFound(thoseWithNames(providers, kind), options, async (provider) => {
    const matches = await searchNames([provider], kind, words, { ...options, limit: NAMES_COMPARED }).all();
    const byId = matches.find(({ id }) => id === text);
    const byName = matches.find(({ name }) => name.toLowerCase() === text.toLowerCase());
    return byId ?? byName ?? matches[0];
  });
}

export async function findAuthor(
  providers: readonly Provider[],
  links: Links,
  text: string,
  options: TransportOptions,
): Promise<Author | undefined> {
  const withThisId = providers.filter(({ shelf }) => shelf.records?.isAuthorId(text));
  if (withThisId.length === 0) return findName(providers, "author", text, options);
  return firstFound(withThisId, options, (provider) => links.author(provider, text));
}
