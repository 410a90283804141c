// The engines that the user's files describe.
import { pathToFileURL } from "node:url";
import { type Engine, SearchError, type SearchType } from "@fossick/core";
import { amendError } from "@fossick/core/internal";
import * as engineFactories from "@fossick/engines";
import * as bookFactories from "@fossick/engines/books";
import { asRecord, asText } from "@fossick/engines/kit";
import { gopher } from "@fossick/node-adapter";
import { staticIndex } from "@fossick/text-index";
import { describeError, describeFailure } from "../describe-error.ts";
import { type Choice, choices } from "../engines/choices.ts";
import { readType } from "../engines/search-type.ts";
import { UsageError } from "../problems.ts";
import { inside, mistake, type Spot } from "./check.ts";
import { optionNamesOf } from "./schema.ts";

type Options = Record<string, unknown>;

/** The name in `{ "env": "NAME" }`. */
export function variableOf(value: unknown): string | undefined {
  const { env, ...others } = asRecord(value);
  return Object.keys(others).length === 0 ? asText(env) : undefined;
}

function variablesIn(value: unknown): string[] {
  const variable = variableOf(value);
  if (variable !== undefined) return [variable];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(variablesIn) : [];
}

/** An engine with an unset variable is never asked, but its factory must not refuse it first. */
function withValues(value: unknown): unknown {
  const variable = variableOf(value);
  if (variable !== undefined) return process.env[variable] || "unset";
  if (Array.isArray(value)) return value.map(withValues);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withValues(inner)]));
}

/** The engine under the user's name. It is not asked while one of its variables is unset, and never shows their values. */
function asUsersOwn(engine: Engine, name: string, variables: string[]): Engine {
  const unset = variables.find((each) => !process.env[each]);
  const variable = unset ?? variables[0];
  if (variable === undefined) return { ...engine, name };
  return {
    ...engine,
    name,
    key: { variable, missing: unset !== undefined },
    secrets: () => [...(engine.secrets?.() ?? []), ...variables.map((each) => process.env[each])],
    async diagnose(reply) {
      try {
        if (reply.status === 401) throw new SearchError("auth", "the service refused the key");
        await engine.diagnose?.(reply);
      } catch (error) {
        // The engine would name its usual variable.
        const isRefusal = error instanceof SearchError && error.code === "auth";
        throw isRefusal
          ? amendError(error, { remedy: `Check ${variables.join(" and ")}.`, variable: undefined })
          : error;
      }
    },
  };
}

/** A pattern that matches just this text, in any case. */
const patternFor = (text: string): RegExp => new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "i");

async function build(kind: string, { noResultsText, ...options }: Options, spot: Spot): Promise<Engine> {
  const factories: Options = { ...engineFactories, ...bookFactories, gopher, staticIndex };
  // JSON has no patterns.
  if (noResultsText) options.noResults = patternFor(`${noResultsText}`);
  try {
    // The schema has checked the types, and the factory checks the values.
    return (factories[kind] as (options: Options) => Engine)(options);
  } catch (error) {
    if (!(error instanceof SearchError)) throw error;
    const { option, reason, remedy = "" } = error;
    const isOfOption = option !== undefined && reason === `${option} is not valid`;
    if (isOfOption) throw mistake(inside(spot, option), `is not valid. ${remedy}`);
    throw mistake(spot, `is not valid: ${describeFailure(error)}`);
  }
}

/** The usual key of a service goes only to the service's own address. */
function usualKey({ entry }: Choice, options: Options): string | undefined {
  return options.url === undefined && !entry?.needsUrl ? entry?.create({}).key?.variable : undefined;
}

/** A built-in engine, a site or a JSON service, with options that have been checked. */
export function describedChoice(name: string, { engine, knownQuery, summary, ...given }: Options, spot: Spot): Choice {
  const kind = `${engine}`;
  const builtIn = choices().find((choice) => choice.name === kind);
  const takes = (option: string): boolean => optionNamesOf(kind).includes(option);
  const variables = variablesIn(given);
  const usualVariable = builtIn && takes("apiKey") && !given.apiKey ? usualKey(builtIn, given) : undefined;
  const { entry } = builtIn ?? {};
  const types = entry?.types && given.type ? [given.type as SearchType] : entry?.types;
  return {
    name,
    summary: asText(summary) ?? `Your own ${kind}`,
    isDescribed: true,
    crawls: kind === "scrape" || builtIn?.crawls,
    knownQuery: asText(knownQuery) ?? builtIn?.knownQuery,
    keyVariable: variables[0],
    entry: entry && { ...entry, types, variables: [] },
    async create(url, flags) {
      const options = asRecord(withValues(given));
      if (url) options.url = url;
      if (types && takes("type")) options.type ??= readType(flags);
      if (usualVariable) options.apiKey = process.env[usualVariable];
      if (kind === "scrape" || kind === "jsonApi") options.name = name;
      if (kind === "jsonApi" && given.apiKey) options.keyVariable = variableOf(given.apiKey);
      const built = await build(kind, options, spot);
      if (built.key?.missing && !usualVariable) {
        throw mistake(
          spot,
          `needs its key, as in "${built.key.option ?? "apiKey"}": { "env": "${built.key.variable}" }.`,
        );
      }
      return asUsersOwn(built, name, variables);
    },
  };
}

/** The user's files under a name. They are read only if it is used. */
export function folderChoice(name: string, dir: string[], options: Options, spot: Spot): Choice {
  const folder = { dir, match: asText(options.match), encoding: asText(options.encoding) };
  return {
    name,
    summary: asText(options.summary) ?? "Your own files",
    isDescribed: true,
    knownQuery: asText(options.knownQuery),
    folder,
    async create(_url, flags) {
      const { folderEngine } = await import("../folder/folder-engine.ts");
      const engine = await folderEngine({ ...flags, ...folder }).catch((error) => {
        throw mistake(spot, `can't be searched: ${describeError(error).replace(/^--/, "")}`);
      });
      return { ...engine, name };
    },
  };
}

function isEngine(value: unknown): value is Engine {
  const { page, request, parse } = asRecord(value);
  return typeof page === "function" || (typeof request === "function" && typeof parse === "function");
}

/** A module of the user's, whose default export is an engine or a function that gives one. It is run only if it is used. */
export function moduleChoice(
  name: string,
  path: string,
  { options = {}, knownQuery, summary }: Options,
  spot: Spot,
): Choice {
  const variables = variablesIn(options);
  async function load(url: string | undefined): Promise<unknown> {
    const { default: exported } = await import(pathToFileURL(path).href);
    const given = asRecord(withValues(options));
    if (typeof exported === "function") return exported(url ? { ...given, url } : given);
    if (url) throw new UsageError("it exports an engine and no function, so --url can't be applied");
    return exported;
  }
  return {
    name,
    summary: asText(summary) ?? "Your own module",
    isDescribed: true,
    knownQuery: asText(knownQuery),
    keyVariable: variables[0],
    async create(url) {
      const engine = await load(url).catch((error) => {
        throw mistake(inside(spot, "module"), `can't be loaded: ${describeError(error)}`);
      });
      if (isEngine(engine)) return asUsersOwn(engine, name, variables);
      throw mistake(inside(spot, "module"), "must export an engine as its default, or a function that gives one.");
    },
  };
}
