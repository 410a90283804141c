import { inWorkers } from "../runtime.ts";
import { SearchError } from "../search-error.ts";

export const tooLarge = (maxBytes: number): SearchError =>
  new SearchError("too-large", `the reply is over ${maxBytes} bytes`, { remedy: "Lower pageSize, or raise maxBytes." });

function concatenate(chunks: Uint8Array[], size: number): Uint8Array {
  if (chunks.length === 1) return chunks[0] as Uint8Array;
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

type BodyReader = Pick<ReadableStreamDefaultReader<Uint8Array>, "read" | "cancel">;

const BUFFER_BYTES = 65_536;

/** Each read takes all that has arrived, up to the size of a buffer. */
function bufferedReader(reader: ReadableStreamBYOBReader): BodyReader {
  let buffer = new ArrayBuffer(BUFFER_BYTES);
  return {
    cancel: () => reader.cancel(),
    async read() {
      const { done, value } = await reader.read(new Uint8Array(buffer));
      if (done) return { done, value: undefined };
      buffer = value.buffer;
      return { done, value: value.slice() };
    },
  };
}

/** Workers' usual reader gives 4 KB at a time, and a page's reads then take as much CPU time as parsing it. */
function readerOf(body: ReadableStream<Uint8Array>): BodyReader {
  try {
    if (inWorkers()) return bufferedReader(body.getReader({ mode: "byob" }));
  } catch {
    // It is a stream that a custom fetch made, which takes no buffers.
  }
  return body.getReader();
}

/** Reads a body as it arrives, and stops at `maxBytes`, so that a compression bomb is never held whole. */
export async function readBody(
  body: ReadableStream<Uint8Array> | null,
  maxBytes: number,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const reader = body ? readerOf(body) : undefined;
  const cancel = (): void => {
    reader?.cancel().catch(() => {});
  };
  // A custom fetch may not have tied its body to the signal.
  if (signal?.aborted) cancel();
  signal?.addEventListener("abort", cancel);

  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    while (reader) {
      const { done, value } = await reader.read();
      if (done) break;
      size += value.length;
      if (size > maxBytes) {
        cancel();
        throw tooLarge(maxBytes);
      }
      chunks.push(value);
    }
  } finally {
    signal?.removeEventListener("abort", cancel);
  }
  signal?.throwIfAborted();
  return concatenate(chunks, size);
}
