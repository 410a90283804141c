import { abortable } from "@fossick/core/internal";

/** Milliseconds that items wait for a slow source, such as a bar code scanner, to fill their group. */
const PATIENCE = 200;

/** A source whose next item can be waited for, given up on, and waited for again. */
interface Peekable<T> {
  peek(): Promise<IteratorResult<T>>;
  /** Moves past the item that `peek` gave. */
  advance(): void;
  close(): Promise<void>;
}

function peekable<T>(items: Iterable<T> | AsyncIterable<T>): Peekable<T> {
  const source = Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
  const read = async (): Promise<IteratorResult<T>> => source.next();
  let pending: Promise<IteratorResult<T>> | undefined;
  return {
    peek() {
      pending ??= read();
      return pending;
    },
    advance() {
      pending = undefined;
    },
    async close() {
      const closing = Promise.resolve(source.return?.());
      // A source can't close before its pending read ends, which may be never.
      if (pending) closing.catch(() => {});
      else await closing;
    },
  };
}

/** Up to `most` items that come soon. The end, a failure or a late item stays in the source, for the next group. */
async function takeReady<T>(source: Peekable<T>, most: number): Promise<T[]> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const tooLate = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), PATIENCE);
  });
  const taken: T[] = [];
  while (taken.length < most) {
    const next = await Promise.race([source.peek().catch(() => undefined), tooLate]);
    if (!next || next.done) break;
    taken.push(next.value);
    source.advance();
  }
  clearTimeout(timer);
  return taken;
}

/** The items in groups of up to `size`. If the source fails, what was read before is delivered first. */
export async function* inGroups<T>(
  items: Iterable<T> | AsyncIterable<T>,
  size: number,
  signal: AbortSignal | undefined,
): AsyncGenerator<T[], void> {
  const source = peekable(items);
  try {
    for (;;) {
      const first = await abortable([signal], Infinity, source.peek);
      source.advance();
      if (first.done) return;
      yield [first.value, ...(await takeReady(source, size - 1))];
    }
  } finally {
    await source.close();
  }
}
