import { type Engine, type Fetch, search } from "@fossick/core";
import { checkEngines, everyEngine, forwardsQuery } from "@fossick/core/combine";
import { SAMPLE_QUERY, type Sample, samples } from "./warm-up-samples.ts";

/** The runtime optimises a function only after some hundreds of calls. */
const ROUNDS = 4;
const OUTSIDE_ASCII = /[^\n -~]/g;

const KNOWN_TO_KEEP_NOTHING = ["bing", "bingNews", "scrape", "yahoo"];

/** `request` and `parse` are pure. A `page` may keep what it is told, or reach a service by other means than `fetch`. */
function isSafeToRun(engine: Engine): boolean {
  // A wrapper, or a `remote`, has the name of the engine behind it.
  if (forwardsQuery(engine)) return false;
  return "parse" in engine || KNOWN_TO_KEEP_NOTHING.includes(engine.name);
}

/** Answers every request with a sample. */
function answering({ type, text }: Sample): Fetch {
  const bytes = new TextEncoder().encode(text);
  return async () => {
    const body = new ReadableStream({
      start(controller) {
        controller.enqueue(bytes);
        controller.close();
      },
    });
    // Workers refuses to make a Response with a body during start-up.
    return Object.defineProperty(new Response(null, { headers: { "content-type": type } }), "body", { value: body });
  };
}

/** Whether the engine found anything in the sample. It fails on one that is not in its service's format. */
async function reads(engine: Engine, sample: Sample): Promise<boolean> {
  // Start-up allows no timers, and without pacing no turn is taken and no cool-down begun.
  const options = { fetch: answering(sample), timeout: Infinity, retries: 0, pace: false };
  const found = search(engine, SAMPLE_QUERY, options);
  const page = await found
    .pages()
    .next()
    .catch(() => undefined);
  return page?.value !== undefined;
}

async function exercise(engine: Engine, choices: Sample[]): Promise<void> {
  for (const sample of choices) {
    if (!(await reads(engine, sample))) continue;
    // Each pattern is compiled once for text of one byte a character, and again for text of two.
    const narrow = { ...sample, text: sample.text.replace(OUTSIDE_ASCII, "-") };
    for (let round = 0; round < ROUNDS; round++) {
      await reads(engine, narrow);
      await reads(engine, sample);
    }
    return;
  }
}

/**
 * Loads and compiles the code that searches with these engines will need, by running them on made-up replies. Awaited
 * at the top of a Worker, it moves most of the first search's CPU time into start-up. It sends nothing, and leaves
 * caches, pacing and cool-downs as they were.
 *
 * @example
 * const engines = [duckduckgo(), wikipedia()];
 * await warmUp(engines);
 */
export async function warmUp(engines: readonly Engine[]): Promise<void> {
  checkEngines(engines);
  const choices = samples();
  for (const engine of everyEngine(engines)) {
    if (isSafeToRun(engine)) await exercise(engine, choices);
  }
}
