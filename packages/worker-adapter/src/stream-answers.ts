import { NDJSON } from "@fossick/core/remote";

/** Milliseconds between blank lines. workerd notices that a visitor has left only when it next writes to them. */
const KEEP_ALIVE = 1000;

/** The work behind a stream. It sends every line but the last, which it returns. */
type Work = (send: (line: string) => void, signal: AbortSignal) => Promise<string>;

/**
 * Answers with NDJSON. The response waits for its first line, so that a failure before it is thrown, and gets its
 * own status. A later one is the last line, as `failureLine` writes it. A visitor who leaves aborts the work.
 */
export function streamLines(request: Request, work: Work, failureLine: (thrown: unknown) => string): Promise<Response> {
  return new Promise((respond, fail) => {
    const stopped = new AbortController();
    const stop = (): void => stopped.abort();
    const encoder = new TextEncoder();
    let controller: ReadableStreamDefaultController<Uint8Array>;
    let keepAlive: ReturnType<typeof setInterval> | undefined;
    let isCancelled = false;
    const body = new ReadableStream<Uint8Array>({
      start(given) {
        controller = given;
      },
      cancel() {
        isCancelled = true;
        stop();
      },
    });

    function send(line: string): void {
      if (stopped.signal.aborted) return;
      controller.enqueue(encoder.encode(`${line}\n`));
      if (keepAlive !== undefined) return;
      keepAlive = setInterval(() => send(""), KEEP_ALIVE);
      // nginx would otherwise hold the lines back until the end.
      respond(new Response(body, { headers: { "content-type": NDJSON, "x-accel-buffering": "no" } }));
    }

    async function run(): Promise<void> {
      try {
        request.signal.throwIfAborted();
        request.signal.addEventListener("abort", stop);
        send(await work(send, stopped.signal));
        stopped.signal.throwIfAborted();
      } catch (thrown) {
        if (keepAlive === undefined) throw thrown;
        if (!stopped.signal.aborted) send(failureLine(thrown));
      } finally {
        clearInterval(keepAlive);
        request.signal.removeEventListener("abort", stop);
        if (!isCancelled) controller.close();
      }
    }

    run().catch(fail);
  });
}
