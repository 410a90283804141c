import { SearchError } from "../search-error.ts";

export const tooLarge = (maxBytes: number): SearchError =>
  new SearchError("too-large", `the reply is over ${maxBytes} bytes`, { remedy: "Lower pageSize, or raise maxBytes." });

/** Reads a body as it arrives, and stops at `maxBytes`, so that a compression bomb is never held whole. */
export async function readBody(
  body: ReadableStream<Uint8Array> | null,
  maxBytes: number,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const reader = body?.getReader();
  const cancel = (): void => void reader?.cancel().catch(() => {});
  const chunks: Uint8Array[] = [];
  let size = 0;
  // A custom fetch may not have tied its body to the signal.
  if (signal?.aborted) cancel();
  signal?.addEventListener("abort", cancel);
  try {
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      size += chunk.value.length;
      if (size > maxBytes) {
        cancel();
        throw tooLarge(maxBytes);
      }
      chunks.push(chunk.value);
    }
  } finally {
    signal?.removeEventListener("abort", cancel);
  }
  signal?.throwIfAborted();
  if (chunks.length === 1) return chunks[0] as Uint8Array;
  const bytes = new Uint8Array(size);
  for (const chunk of chunks.reverse()) {
    size -= chunk.length;
    bytes.set(chunk, size);
  }
  return bytes;
}
