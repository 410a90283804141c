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

/** Reads a body as it arrives, and stops at `maxBytes`, so that a compression bomb is never held whole. */
export async function readBody(
  body: ReadableStream<Uint8Array> | null,
  maxBytes: number,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const reader = body?.getReader();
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
