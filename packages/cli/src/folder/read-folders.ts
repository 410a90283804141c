import { setImmediate } from "node:timers/promises";
import { SearchError } from "@fossick/core";
import { describeError } from "../describe-error.ts";
import { checkEncoding } from "../files/read-file.ts";
import type { Flags } from "../flags.ts";
import { progressBar } from "../output/progress.ts";
import { warn } from "../output/streams.ts";
import { plural } from "../output/terminal.ts";
import { UsageError } from "../problems.ts";
import { isDocument, isPage, type ReadFile, readDocument } from "./read-document.ts";
import { walk } from "./walk.ts";

const MOST_WARNINGS = 20;

function printWarnings(warnings: string[]): void {
  for (const warning of warnings.slice(0, MOST_WARNINGS)) warn(warning);
  if (warnings.length > MOST_WARNINGS) warn(`${plural(warnings.length - MOST_WARNINGS, "more warning")} about files.`);
}

/**
 * The Markdown, text and HTML files in the folders of `--dir`. A file left out gets a warning, and so does a link
 * that is not followed.
 */
export async function readFolders(flags: Flags, { followLinks = true, isSite = false } = {}): Promise<ReadFile[]> {
  const { dir: folders, encoding } = flags;
  if (!folders) throw new UsageError("local needs a folder: give --dir.");
  checkEncoding(encoding);
  // They wait until the progress bar has gone.
  const warnings: string[] = [];
  const tell = (message: string): void => void warnings.push(message);
  const skip = (path: Buffer, why: string): void => tell(`${path} was left out: ${why}.`);
  const found = walk(folders, { isWanted: isSite ? isPage : isDocument, followLinks, skip });
  const progress = progressBar();
  const files: ReadFile[] = [];
  for (const [done, file] of found.entries()) {
    progress.show(done, found.length);
    // Files are read synchronously, and the bar is redrawn by a timer.
    await setImmediate();
    try {
      const read = await readDocument(file, { encoding, isSite }, tell);
      if (read) files.push(read);
    } catch (error) {
      skip(file.path, error instanceof SearchError ? error.reason : describeError(error));
    }
  }
  progress.clear();
  printWarnings(warnings);
  if (files.length > 0) return files;
  throw new UsageError(`no Markdown, text or HTML file could be read in ${folders.join(", ")}.`);
}
