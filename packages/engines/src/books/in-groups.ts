import { abortable } from "@fossick/core/internal";

/** Milliseconds that items wait for a slow source, such as a bar code scanner, to fill their group. */
const PATIENCE = 200;

/** The items in groups of up to `size`. If the source fails, what was read before is delivered first. */
export async function* inGroups<T>(
  items: Iterable<T> | AsyncIterable<T>,
  size: number,
  signal: AbortSignal | undefined,
): AsyncGenerator<T[], void> {
  const source = Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
  const read = async (): Promise<IteratorResult<T>> => source.next();
  let reading: Promise<IteratorResult<T>> | undefined;
  try {
    for (;;) {
      reading ??= read();
      const first = await abortable([signal], Infinity, () => reading as Promise<IteratorResult<T>>);
      reading = undefined;
      if (first.done) return;
      const group = [first.value];
      let timer: ReturnType<typeof setTimeout> | undefined;
      const late = new Promise<undefined>((resolve) => {
        timer = setTimeout(() => resolve(undefined), PATIENCE);
      });
      while (group.length < size) {
        reading = read();
        // The end, a failure or a late item stays in `reading`, for the next round.
        const next = await Promise.race([reading.catch(() => undefined), late]);
        if (!next || next.done) break;
        group.push(next.value);
        reading = undefined;
      }
      clearTimeout(timer);
      yield group;
    }
  } finally {
    // A source can't close before its pending read ends, which may be never.
    const closing = Promise.resolve(source.return?.());
    if (reading) closing.catch(() => {});
    else await closing;
  }
}
