import type { ReadPageOptions } from "@fossick/reader";
import { readAllowance } from "@fossick/reader/internal";
import type { Flags } from "../flags.ts";
import { UsageError } from "../problems.ts";
import { readTimeout } from "../read-arguments.ts";
import { readPdfInThread } from "./pdf-in-thread.ts";

const USUAL_TIMEOUT = 60_000;

function readAllowed({ "allow-private": lists = [] }: Flags): string[] | true {
  const entries = lists.flatMap((list) => list.split(",")).map((entry) => entry.trim());
  if (entries.includes("all")) return true;
  try {
    readAllowance(entries);
    return entries;
  } catch {
    throw new UsageError("--allow-private takes hosts or ranges, such as localhost:8080 or 10.0.0.0/8, or all.");
  }
}

/** Which pages the flags let the command read. A replay visits no site, and a browser's recording has no robots.txt. */
export function readPageOptions(flags: Flags): ReadPageOptions {
  const timeout = readTimeout(flags) ?? USUAL_TIMEOUT;
  return {
    allowPrivate: readAllowed(flags),
    robots: !flags["no-robots"] && !flags.replay,
    pdf: (bytes, url, { signal }) => readPdfInThread({ bytes, url }, signal, timeout),
  };
}
