import { afterEach, describe, expect, test, vi } from "vitest";
import { readBody } from "./read-body.ts";

afterEach(() => vi.unstubAllGlobals());

const BYTES = Uint8Array.from({ length: 200_000 }, (_, i) => i % 251);

function streamOf(type: "bytes" | undefined, cancel = () => {}) {
  const chunks = [BYTES.slice(0, 7), BYTES.slice(7, 150_000), BYTES.slice(150_000)];
  return new ReadableStream({
    type,
    cancel,
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk);
      controller.close();
    },
  });
}

describe.each(["bytes", undefined] as const)("in Workers, a stream of the type %s", (type) => {
  const inWorkers = () => vi.stubGlobal("navigator", { userAgent: "Cloudflare-Workers" });

  test("is read whole", async () => {
    inWorkers();
    expect(Buffer.compare(await readBody(streamOf(type), Infinity), BYTES)).toBe(0);
  });

  test("is cancelled when it is too large", async () => {
    inWorkers();
    const cancel = vi.fn();
    await expect(readBody(streamOf(type, cancel), 100)).rejects.toMatchObject({ code: "too-large" });
    expect(cancel).toHaveBeenCalled();
  });
});
