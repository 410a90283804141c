import { createReadStream } from "node:fs";
import { describeError } from "../describe-error.ts";
import { UsageError } from "../problems.ts";

const LARGEST = 2 ** 28;

/** The bytes of a file that the user named; `-` is stdin. */
export async function readNamedFile(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > LARGEST) throw new Error("it is over 256 MiB");
      chunks.push(chunk);
    }
  } catch (error) {
    throw new UsageError(`${path} can't be read: ${describeError(error)}.`);
  }
  return Buffer.concat(chunks);
}
