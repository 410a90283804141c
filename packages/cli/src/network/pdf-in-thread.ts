// A PDF can keep the parser busy for minutes, or unpack to gigabytes. In a thread it holds nothing up, and can be stopped.
import { Worker } from "node:worker_threads";
import { SearchError } from "@fossick/core";
import { abortable, amendError, sleep } from "@fossick/core/internal";
import type { WebPage } from "@fossick/reader";
import type { PdfJob, PdfOutcome } from "../pdf-thread.ts";

const MOST_MEGABYTES = 1024;
const MOST_THREADS = 2;
const CHECK_EVERY = 50;

let threads = 0;

const tooLarge = (): SearchError =>
  new SearchError("too-large", `the PDF needs over ${MOST_MEGABYTES} MB of memory`, { remedy: "Read another source." });

function outcomeOf(worker: Worker): Promise<PdfOutcome> {
  // A thread's own limit covers only its heap, and what it unpacks is kept elsewhere.
  const mostBytes = process.memoryUsage.rss() + MOST_MEGABYTES * 2 ** 20;
  return new Promise((resolve, reject) => {
    const watch = setInterval(() => process.memoryUsage.rss() > mostBytes && reject(tooLarge()), CHECK_EVERY);
    worker.once("exit", () => clearInterval(watch));
    worker.once("message", resolve);
    worker.on("error", (cause: NodeJS.ErrnoException) => {
      const failure = new SearchError("parse", "the PDF could not be read", { remedy: "Read another copy.", cause });
      reject(cause.code === "ERR_WORKER_OUT_OF_MEMORY" ? tooLarge() : failure);
    });
  });
}

/** `readPdf`, off the main thread. `timeout` is in milliseconds. */
export async function readPdfInThread(job: PdfJob, signal: AbortSignal | undefined, timeout: number): Promise<WebPage> {
  while (threads >= MOST_THREADS) await sleep(CHECK_EVERY, [signal]);
  // Its standard output is kept apart, since the command's may belong to a protocol.
  const options = { workerData: job, stdout: true, resourceLimits: { maxOldGenerationSizeMb: MOST_MEGABYTES } };
  // Once built, this file is in dist/chunks, and the thread's is in dist.
  const worker = new Worker(new URL("../pdf-thread.js", import.meta.url), options);
  threads++;
  try {
    const outcome = await abortable([signal], timeout, () => outcomeOf(worker)).catch((error) => {
      const isLate = !signal?.aborted && error instanceof SearchError && error.code === "timeout";
      throw isLate ? amendError(error, { engine: "read" }, `the PDF was not read within ${timeout} ms`) : error;
    });
    if ("page" in outcome) return outcome.page;
    const { code, reason, remedy, option } = outcome.failure;
    throw new SearchError(code, reason, { remedy: option === "password" ? "Read an unlocked copy." : remedy });
  } finally {
    threads--;
    await worker.terminate();
  }
}
