// What a watch has seen, as it lies in a store. Later releases must read this format.

import { type CacheStore, SearchError } from "@fossick/core";
import { abortable, describeCause, parseJson, sleep } from "@fossick/core/internal";
import { shortHash } from "@fossick/core/paging";
import { fieldsOf } from "@fossick/core/remote";
import { redact } from "@fossick/core/request";

const FORMAT = "fossick-watch";
const VERSION = 1;
/** A document has up to five keys, so this is at least 10,000 documents, in 550 KB. */
export const MOST_KEYS = 50_000;
/** A store wants an expiry. Each run renews it. */
const TEN_YEARS = 315_360_000_000;
const STORE_TIMEOUT = 60_000;

/** 60 bits, since a chance match among so many keys would hide a new document. It must never change. */
export const fingerprint = (text: string): string => shortHash(text) + shortHash(`${text.length} ${text} again`);
const FINGERPRINT = /^[\w-]{10}$/;

function readState(text: string, key: string): string[] {
  const { format, version, seen } = fieldsOf(parseJson(text));
  const unusable = (problem: string, remedy: string): SearchError =>
    new SearchError("invalid-option", `what the watch has seen ${problem}`, { remedy, option: "store" });
  if (format === FORMAT && typeof version === "number" && version > VERSION) {
    throw unusable("was saved by a later version of fossick", "Upgrade fossick.");
  }
  if (format === FORMAT && version === VERSION && typeof seen === "string") {
    const fingerprints = seen === "" ? [] : seen.split(" ");
    if (fingerprints.every((each) => FINGERPRINT.test(each))) return fingerprints;
  }
  throw unusable("is damaged", `Restore the store's entry ${key} from a backup, or delete it to start afresh.`);
}

async function useStore<T>(verb: string, signal: AbortSignal | undefined, work: () => T | Promise<T>): Promise<T> {
  try {
    return await abortable([signal], STORE_TIMEOUT, work);
  } catch (cause) {
    signal?.throwIfAborted();
    if (cause instanceof SearchError && cause.option === "store") throw cause;
    // Its address may hold a password.
    const told = redact(describeCause(cause), { name: "watch" }, {});
    const details = { remedy: "Check the store, and run the watch again.", option: "store", cause: new Error(told) };
    throw new SearchError("network", `what the watch has seen can't be ${verb} (${told})`, details);
  }
}

/** The keys of the documents that a watch has seen, over all its runs. */
export class Seen {
  private readonly store: CacheStore;
  private readonly key: string;
  private readonly earlier: Set<string>;
  /** Those of this run. They are stored last, so that what the search still finds is the last to be forgotten. */
  private readonly recent = new Set<string>();
  private hasChanged = false;
  private savedAt = -Infinity;

  private constructor(store: CacheStore, key: string, earlier: string[]) {
    this.store = store;
    this.key = key;
    this.earlier = new Set(earlier);
  }

  static async load(store: CacheStore, key: string, signal: AbortSignal | undefined): Promise<Seen> {
    const text = await useStore("read", signal, () => store.get(key));
    return new Seen(store, key, text === null || text === undefined ? [] : readState(text, key));
  }

  get isFirstRun(): boolean {
    return this.earlier.size === 0;
  }

  /** Whether this run alone has seen more than can be stored. */
  get overflows(): boolean {
    return this.recent.size > MOST_KEYS;
  }

  /** Whether the store would take a write now. */
  get maySave(): boolean {
    return this.untilWritable() === 0;
  }

  wasSeenEarlier(key: string): boolean {
    return this.earlier.has(fingerprint(key));
  }

  add(keys: string[]): void {
    for (const key of keys) this.recent.add(fingerprint(key));
    this.hasChanged = true;
  }

  /** It takes no signal: what was delivered before an abort has been delivered all the same. */
  async save(): Promise<void> {
    if (!this.hasChanged) return;
    this.hasChanged = false;
    if (!this.maySave) await sleep(this.untilWritable(), []);
    const recent = [...this.recent];
    const unseenToday = [...this.earlier].filter((each) => !this.recent.has(each));
    // Of one run's, the best results come first, and are the likeliest to come again.
    const seen = [...unseenToday, ...recent.reverse()].slice(-MOST_KEYS).join(" ");
    const text = JSON.stringify({ format: FORMAT, version: VERSION, seen });
    await useStore("saved", undefined, () => this.store.set(this.key, text, TEN_YEARS));
    this.savedAt = Date.now();
  }

  private untilWritable(): number {
    const { writeInterval = 0 } = this.store;
    return Math.min(writeInterval, Math.max(0, this.savedAt + writeInterval - Date.now()));
  }
}
