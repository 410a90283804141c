// A thread that reads one PDF for the commands. See network/pdf-in-thread.ts.
import { parentPort, workerData } from "node:worker_threads";
import { SearchError } from "@fossick/core";
import type { WebPage } from "@fossick/reader";
import { readPdf } from "@fossick/reader/pdf";

export interface PdfJob {
  bytes: Uint8Array;
  url: string;
}

/** An error would lose its code on the way to another thread, so it goes as plain data. */
export type PdfOutcome = { page: WebPage } | { failure: Pick<SearchError, "code" | "reason" | "remedy" | "option"> };

async function outcomeOf({ bytes, url }: PdfJob): Promise<PdfOutcome> {
  try {
    return { page: await readPdf(bytes, url) };
  } catch (error) {
    if (!(error instanceof SearchError)) throw error;
    const { code, reason, remedy, option } = error;
    return { failure: { code, reason, remedy, option } };
  }
}

parentPort?.postMessage(await outcomeOf(workerData));
