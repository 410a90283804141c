// Gets the files of a built index, checks them, and keeps the latest.
import { type Io, SearchError, type TransportOptions } from "@fossick/core";
import { shortHash } from "@fossick/core/paging";
import { ReceivedReply, withIo } from "@fossick/core/request";
import { parseUrl } from "@fossick/core/text";
import { FORMAT, MANIFEST_NAME, type ManifestFile, versionOf } from "./format.ts";

/** Milliseconds after which a new search looks for a new build. */
const MANIFEST_LIFETIME = 60_000;
/** Of the parts that are kept. In memory they take two or three times as many bytes. */
const MOST_CHARACTERS = 2 ** 24;
/** Object stores answer 403 for a file that they lack. */
const MISSING = [403, 404, 410];

const DEPLOY_ALL = "Deploy all the files of one build to that folder, unchanged.";

/** A file that is missing or damaged, as when the index is being replaced. */
export const isFileFault = (error: unknown): boolean => error instanceof SearchError && error.remedy === DEPLOY_ALL;

const missing = (name: string, status?: number): SearchError =>
  new SearchError("http", `the index's file ${name} is missing${status ? ` (HTTP ${status})` : ""}`, {
    remedy: DEPLOY_ALL,
    status,
  });

const damaged = (name: string): SearchError =>
  new SearchError("parse", `the index's file ${name} is damaged, or is some other file`, { remedy: DEPLOY_ALL });

/** Asked for at run time, so that no bundler tries to resolve it. */
async function readFromDisk(url: URL, name: string): Promise<string> {
  const files = globalThis.process?.getBuiltinModule?.("node:fs/promises");
  if (!files) {
    throw new SearchError("unsupported", "this runtime can't read a file: address", {
      remedy: "Give staticIndex a fetch.",
    });
  }
  try {
    return await files.readFile(url, "utf8");
  } catch (cause) {
    if (Object(cause).code === "ENOENT") throw missing(name);
    throw new SearchError("network", `the index's file ${name} could not be read (${Object(cause).code})`, { cause });
  }
}

async function request(url: URL, name: string, io: Io): Promise<string> {
  const reply = await io.send({ url: url.href, auxiliary: true, answers: MISSING }, (received) => received);
  if (MISSING.includes(reply.status)) throw missing(name, reply.status);
  // The files are UTF-8, whatever charset the host may claim.
  return reply instanceof ReceivedReply ? new TextDecoder().decode(reply.bytes) : reply.text;
}

function readManifest(text: string): ManifestFile {
  let file: ManifestFile;
  try {
    file = Object(JSON.parse(text));
  } catch {
    throw damaged(MANIFEST_NAME);
  }
  if (file.format > FORMAT) {
    const remedy = "Upgrade fossick here, or build the index with this version.";
    throw new SearchError("unsupported", `the index is in format ${file.format}, of a later fossick`, { remedy });
  }
  if (file.format !== FORMAT || !file.index || versionOf(file.index) !== file.version) throw damaged(MANIFEST_NAME);
  return file;
}

/** One index's folder. Searches share what it keeps, which is plain data alone. */
export class IndexFiles {
  readonly #url: string;
  readonly #fetch: TransportOptions["fetch"];
  readonly #kept = new Map<string, { part: unknown; characters: number }>();
  #characters = 0;
  #latest: { manifest: ManifestFile; time: number } | undefined;

  constructor(url: string, fetch: TransportOptions["fetch"]) {
    this.#url = url;
    this.#fetch = fetch;
  }

  /** Worked out on use, since a page's code may also be loaded on a server, where there is no `location`. */
  get folder(): string {
    const url = parseUrl(this.#url, globalThis.location?.href);
    if (!url) {
      const remedy = "Outside a page it must be absolute. For a folder on disk, give pathToFileURL(path).";
      throw new SearchError("invalid-option", "url is not valid", { remedy, option: "url" });
    }
    if (!url.pathname.endsWith("/")) url.pathname += "/";
    return url.href;
  }

  async manifest(io: Io): Promise<ManifestFile> {
    const latest = this.#latest;
    return latest && Date.now() - latest.time < MANIFEST_LIFETIME ? latest.manifest : this.#fetchManifest(io);
  }

  /** The manifest as it is now. If the plain address still gives the `doubted` version, a cache may be in the way. */
  async freshManifest(doubted: string, io: Io): Promise<ManifestFile> {
    const manifest = await this.#fetchManifest(io);
    if (manifest.version !== doubted || this.folder.startsWith("file:")) return manifest;
    return this.#fetchManifest(io, `?after=${Date.now()}`).catch(() => manifest);
  }

  /** A part, as `decode` makes it of its JSON. */
  async part<Stored, Part>(
    name: string,
    hash: string | undefined,
    decode: (stored: Stored) => Part,
    io: Io,
  ): Promise<Part> {
    let kept = this.#kept.get(name);
    if (!kept) {
      const text = await this.#read(name, io);
      if (shortHash(text) !== hash) throw damaged(name);
      kept = { part: decode(JSON.parse(text)), characters: text.length };
    }
    this.#forget(name);
    this.#kept.set(name, kept);
    this.#characters += kept.characters;
    if (this.#characters > MOST_CHARACTERS) this.#forgetOldest();
    return kept.part as Part;
  }

  #forget(name: string): void {
    this.#characters -= this.#kept.get(name)?.characters ?? 0;
    this.#kept.delete(name);
  }

  #forgetOldest(): void {
    for (const name of this.#kept.keys()) {
      if (this.#characters <= MOST_CHARACTERS) return;
      this.#forget(name);
    }
  }

  async #fetchManifest(io: Io, query = ""): Promise<ManifestFile> {
    const manifest = readManifest(await this.#read(MANIFEST_NAME, io, query));
    this.#latest = { manifest, time: Date.now() };
    return manifest;
  }

  #read(name: string, io: Io, query = ""): Promise<string> {
    const url = new URL(name + query, this.folder);
    const fetch = this.#fetch;
    if (!fetch) return url.protocol === "file:" ? readFromDisk(url, name) : request(url, name, io);
    const options = { ...io.options, fetch, signal: io.signal ?? io.options.signal };
    return withIo({ name: "static-index", cors: true }, options, (own) => request(url, name, own));
  }
}
