import type { SentRequest } from "./har.ts";
import type { Recorded } from "./read-har.ts";
import { type Gap, gapsIn, outsideGaps, partsOf } from "./request-parts.ts";

interface Item {
  entry: Recorded;
  order: number;
  used: boolean;
}

/** The entries that share a key, in the order of the recording. All before `next` are used. */
interface Queue {
  items: Item[];
  next: number;
}

/** The parameters in which services such as Crossref and Semantic Scholar take a list of the fields wanted. */
const isSelection = (part: string): boolean => part.startsWith("?select=") || part.startsWith("?fields=");

const verbatimKey = (parts: string[], { url, text }: SentRequest): string => JSON.stringify([parts, url, text]);
const exactKey = (parts: string[]): string => JSON.stringify([parts]);
const fittingKey = (parts: string[], gaps: Gap[]): string => JSON.stringify([outsideGaps(parts, gaps), gaps]);

function firstUnused(queue: Queue): Item | undefined {
  while (queue.items[queue.next]?.used) queue.next++;
  return queue.items[queue.next];
}

/** The earliest entry of these queues that is not used yet, or else their last. */
function takeFrom(queues: Queue[]): Recorded | undefined {
  const unused = queues.flatMap((queue) => firstUnused(queue) ?? []).sort((a, b) => a.order - b.order);
  const lasts = queues.flatMap(({ items }) => items.at(-1) ?? []).sort((a, b) => b.order - a.order);
  const item = unused[0] ?? lasts[0];
  if (item) item.used = true;
  return item?.entry;
}

/** Finds the entry for a request by its keys, so that the time does not grow with the recording. */
export class EntryIndex {
  readonly #queues = new Map<string, Queue>();
  /** Each arrangement of gaps that some entry has. */
  readonly #gapSets = new Map<string, Gap[]>();
  readonly #selections = new Set<string>();

  constructor(entries: Recorded[]) {
    for (const [order, entry] of entries.entries()) this.#add({ entry, order, used: false });
  }

  /** The entry that fits best. Repeats of one request come in order, and then the last again. */
  take(request: SentRequest): Recorded | undefined {
    const parts = partsOf(request);
    return this.#takeFitting(parts, request) ?? this.#takeWithFewerFields(parts, request);
  }

  #add(item: Item): void {
    const { request } = item.entry;
    const parts = partsOf(request);
    const keys = [verbatimKey(parts, request), exactKey(parts)];
    const gaps = gapsIn(parts);
    if (gaps.length > 0) {
      this.#gapSets.set(JSON.stringify(gaps), gaps);
      keys.push(fittingKey(parts, gaps));
    }
    for (const key of keys) {
      const queue = this.#queues.get(key) ?? { items: [], next: 0 };
      queue.items.push(item);
      this.#queues.set(key, queue);
    }
    const selection = parts.find(isSelection);
    if (selection) this.#selections.add(selection);
  }

  #takeUnder(keys: string[]): Recorded | undefined {
    return takeFrom(keys.flatMap((key) => this.#queues.get(key) ?? []));
  }

  #takeFitting(parts: string[], request: SentRequest): Recorded | undefined {
    return (
      // In a browser's recording, a parameter that looks like a key may be what tells two requests apart.
      this.#takeUnder([verbatimKey(parts, request)]) ??
      this.#takeUnder([exactKey(parts)]) ??
      this.#takeUnder([...this.#gapSets.values()].map((gaps) => fittingKey(parts, gaps)))
    );
  }

  /** An engine may have come to ask for more fields than when the recording was made. The results are the same. */
  #takeWithFewerFields(parts: string[], request: SentRequest): Recorded | undefined {
    const asked = parts.find(isSelection);
    if (!asked) return undefined;
    const fieldsOf = (selection: string): string[] => selection.split(/[=,]/);
    const askedFields = new Set(fieldsOf(asked));
    for (const selection of this.#selections) {
      if (!fieldsOf(selection).every((field) => askedFields.has(field))) continue;
      const earlierParts = parts.map((part) => (part === asked ? selection : part));
      const entry = this.#takeFitting(earlierParts, request);
      if (entry) return entry;
    }
    return undefined;
  }
}
