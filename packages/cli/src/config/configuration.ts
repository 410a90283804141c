// Reads the configuration file, and the files of --selectors.
import { homedir } from "node:os";
import { basename, dirname, extname, join, resolve } from "node:path";
import { asRecord, asText, asTexts } from "@fossick/engines/kit";
import { describeError } from "../describe-error.ts";
import { type Choice, findChoices, foldName, type Settings } from "../engines/choices.ts";
import { readWrittenJson } from "../files/read-json.ts";
import type { Flags } from "../flags.ts";
import { readTimeout } from "../read-arguments.ts";
import { check, inside, mistake, type Spot } from "./check.ts";
import { describedChoice, folderChoice, moduleChoice, variableOf } from "./described-engines.ts";
import { ENGINE_KINDS, ENGINE_NAME, engineSchema, FILE_SCHEMA, MODULE_SCHEMA, SITE_SCHEMA } from "./schema.ts";

/** Names that the command and the library give a meaning of their own. */
const RESERVED_NAMES = ["local", "scrape", "merge", "fallback"];

/** A path in the file is relative to the file. */
function pathFrom({ file }: Spot, path: string): string {
  return path.startsWith("~/") ? join(homedir(), path.slice(2)) : resolve(dirname(file), path);
}

function readEngine(name: string, given: unknown, spot: Spot): Choice {
  if (!new RegExp(ENGINE_NAME).test(name)) throw mistake(spot, "must be named with letters, digits, - and _.");
  if (RESERVED_NAMES.includes(foldName(name))) throw mistake(spot, "has a name that fossick uses. Choose another.");
  const { module: path, engine: kind } = check(given, { type: "object" }, spot);
  if (path !== undefined) {
    const options = check(given, MODULE_SCHEMA, spot);
    return moduleChoice(name, pathFrom(spot, `${options.module}`), options, spot);
  }
  if (kind === undefined) throw mistake(spot, 'needs an "engine", such as "solr" or "jsonApi", or a "module".');
  check(kind, { enum: ENGINE_KINDS }, inside(spot, "engine"));
  const options = check(given, engineSchema(`${kind}`), spot);
  if (kind !== "local") return describedChoice(name, options, spot);
  const dir = asTexts([options.dir].flat()).map((folder) => pathFrom(spot, folder));
  if (dir.length === 0) throw mistake(spot, 'needs "dir", the folder to search.');
  return folderChoice(name, dir, options, spot);
}

function readEngines(engines: Record<string, unknown>, spot: Spot): Choice[] {
  const names = Object.keys(engines);
  return names.map((name) => {
    const twin = names.find((other) => other !== name && foldName(other) === foldName(name));
    if (twin) throw mistake(inside(spot, name), `differs from ${twin} only in case or hyphens.`);
    return readEngine(name, engines[name], inside(spot, name));
  });
}

/** Gives a mistake that the flags' own readers find its spot in the file. */
function at<T>(spot: Spot, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw mistake(spot, `is not valid: ${describeError(error).replace("--timeout", "it")}`);
  }
}

function readProxy(proxy: unknown, spot: Spot): string | undefined {
  const variable = variableOf(proxy);
  if (variable === undefined) return asText(proxy);
  // Going direct instead would show this machine's address.
  if (!process.env[variable]) throw mistake(spot, `names the variable ${variable}, which is not set.`);
  return process.env[variable];
}

function networkFlags(network: Record<string, unknown>, { replay, proxy }: Flags, spot: Spot): Flags {
  const flags: Flags = {
    timeout: network.timeout?.toString(),
    retries: network.retries?.toString(),
    contact: asText(network.contact),
    "no-robots": network.robots === false || undefined,
  };
  at(inside(spot, "timeout"), () => readTimeout(flags));
  // A replay sends nothing.
  if (replay) return flags;
  const cookies = asText(network.cookies);
  return {
    ...flags,
    proxy: proxy ?? readProxy(network.proxy, inside(spot, "proxy")),
    cookies: cookies && pathFrom(spot, cookies),
  };
}

/** A flag that is given wins over the file. */
export async function readConfiguration(file: string, flags: Flags): Promise<Settings> {
  const spot: Spot = { file, path: [] };
  const given = check(await readWrittenJson(file), FILE_SCHEMA, spot);
  const configured = readEngines(asRecord(given.engines), inside(spot, "engines"));
  const names = asTexts([given.default].flat());
  const defaults = at(inside(spot, "default"), () => findChoices(names, { configured }));
  return {
    ...networkFlags(asRecord(given.network), flags, inside(spot, "network")),
    ...flags,
    configured,
    defaults: defaults.length > 0 ? defaults : undefined,
  };
}

/** One site is asked for as `scrape`, whatever its results are called. Each of several needs a name of its own. */
export async function readSites(files: string[]): Promise<Choice[]> {
  const sites: Choice[] = [];
  for (const file of files) {
    const spot: Spot = { file, path: [] };
    const { $schema, ...options } = check(await readWrittenJson(file), SITE_SCHEMA, spot);
    const isAlone = files.length === 1;
    const name = asText(options.name) ?? (isAlone ? "scrape" : basename(file, extname(file)));
    if (sites.some((site) => site.name === name))
      throw mistake(spot, `is a second site called ${name}. Give it a "name".`);
    const site = describedChoice(name, { ...options, engine: "scrape" }, spot);
    sites.push(isAlone ? { ...site, name: "scrape" } : site);
  }
  return sites;
}
