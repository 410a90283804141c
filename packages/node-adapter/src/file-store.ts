import { type CacheStore, SearchError } from "@fossick/core";
import { checkOption, describeCause, loadPart, parseJson } from "@fossick/core/internal";
import { decode } from "@fossick/core/request";
import { requireSystem } from "./runtime.ts";

type Files = typeof import("./update-file.ts");

const FORMAT = "fossick-store";
const VERSION = 1;

interface Entry {
  /** Milliseconds since the epoch. */
  expires: number;
  value: string;
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const isEntry = (entry: unknown): entry is Entry =>
  isRecord(entry) && typeof entry.expires === "number" && typeof entry.value === "string";

function fileError(path: string, problem: string, remedy: string, cause?: unknown): SearchError {
  return new SearchError("invalid-option", `the file ${path} ${problem}`, { remedy, option: "store", cause });
}

/** The entries that have not expired. An empty file, as `touch` makes, has none. */
function readEntries(bytes: Buffer, path: string): Map<string, Entry> {
  if (bytes.length === 0) return new Map();
  const file = parseJson(decode(bytes));
  const { format, version, entries } = isRecord(file) ? file : ({} as Record<string, unknown>);
  if (format === FORMAT && typeof version === "number" && version > VERSION) {
    throw fileError(path, "was written by a later version of fossick", "Upgrade fossick, or name another file.");
  }
  if (format !== FORMAT || version !== VERSION || !isRecord(entries) || !Object.values(entries).every(isEntry)) {
    const remedy = "Restore it from a backup, name another file, or delete it to start afresh.";
    throw fileError(path, "is damaged, or is not one that fossick wrote", remedy);
  }
  return new Map(Object.entries(entries as Record<string, Entry>).filter(([, { expires }]) => expires > Date.now()));
}

function writeEntries(entries: Map<string, Entry>): Buffer {
  const file = { format: FORMAT, version: VERSION, entries: Object.fromEntries(entries) };
  return Buffer.from(`${JSON.stringify(file, null, 2)}\n`);
}

/**
 * Keeps what `watch` has seen in one file, which any number of watches and processes may share. Each save replaces the
 * whole file atomically, so for `cached` it suits only a few pages. A file that it can't read is never overwritten.
 *
 * @example watch(arxiv(), "sea otter", { store: fileStore("seen.json") })
 */
export function fileStore(file: string | URL): CacheStore {
  const isPath = typeof file === "string" ? file.trim() : file?.protocol === "file:";
  checkOption(isPath, "the store's file", "the path of a file");

  async function using<T>(verb: string, work: (files: Files, path: string) => T | Promise<T>): Promise<T> {
    requireSystem("a file", "Use kvStore from fossick/worker.");
    // On demand, so that the rest of this entry loads where Node's modules are missing.
    const [files, { fileURLToPath }] = await Promise.all([loadPart(import("./update-file.ts")), import("node:url")]);
    const path = typeof file === "string" ? file : fileURLToPath(file);
    try {
      return await work(files, path);
    } catch (cause) {
      if (cause instanceof SearchError) throw cause;
      const remedy = "Give the path of a file that you may read, in a folder that you may write to.";
      throw fileError(path, `can't be ${verb} (${describeCause(cause)})`, remedy, cause);
    }
  }

  return {
    get: (key) => using("read", ({ readIfAny }, path) => readEntries(readIfAny(path), path).get(key)?.value),
    set(key, value, ttl) {
      const entry = { expires: Math.min(Date.now() + ttl, Number.MAX_SAFE_INTEGER), value };
      return using("saved", ({ updateFile }, path) =>
        updateFile(path, (bytes) => writeEntries(readEntries(bytes, path).set(key, entry))),
      );
    },
  };
}
