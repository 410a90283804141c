import type { Engine, TransportOptions } from "@fossick/core";
import { checkEngines, everyEngine, isWrapper } from "@fossick/core/combine";
import { checkOption, reportUnknownOptions, settleOptions, VERSION } from "@fossick/core/internal";
import { checkCounts, GUARD_OPTIONS, type GuardOptions, guard, type Handler, scrubber } from "@fossick/serving";
import { forward } from "./relay-forward.ts";
import { readTarget } from "./relay-target.ts";
import { requestVetter } from "./relay-vetting.ts";

/** The transport options apply to every request that the relay forwards. */
export interface RelayOptions extends GuardOptions, Pick<TransportOptions, "fetch" | "userAgent" | "contact" | "pace"> {
  /** Their endpoints, methods and headers are all that is forwarded. They need no keys: the relay adds none. */
  engines: readonly Engine[];
  /** Milliseconds for a service's reply, body included. Default: 25,000. */
  timeout?: number;
  /** The largest reply. Default: 8 MiB. */
  maxBytes?: number;
  /** Milliseconds that a request may queue for its turn at a service before it is `rate-limited`. Default: 30,000. */
  maxWait?: number;
}

const NAME = "the relay";
const OWN_OPTIONS = ["engines", "fetch", "userAgent", "contact", "pace", "timeout", "maxBytes", "maxWait"] as const;
const MEBIBYTE = 1024 * 1024;
const PRINTABLE_ASCII = /^[ -~]+$/;

/** The User-Agent that services see, in place of the visitor's. */
function relayUserAgent({ userAgent = `fossick/${VERSION}`, contact }: RelayOptions): string {
  const identity = contact ? `${userAgent} (${contact})` : `${userAgent}`;
  checkOption(PRINTABLE_ASCII.test(identity), "userAgent or contact", "ASCII text on one line");
  return identity;
}

/**
 * A CORS relay for `viaRelay`. It forwards to these engines' own endpoints and nowhere else.
 *
 * @example export default { fetch: createRelay({ engines: [arxiv()], origins: ["https://app.example"] }) };
 */
export function createRelay(options: RelayOptions): Handler {
  checkEngines(options?.engines);
  const { fetch, pace, contact, timeout = 25_000, maxBytes = 8 * MEBIBYTE, maxWait = 30_000 } = options;
  checkCounts({ timeout, maxBytes });
  const userAgent = relayUserAgent(options);
  const engines = everyEngine(options.engines);
  // It forwards a visitor's own requests, so a wrapper that changes what an engine sends would have no effect.
  const areBare = engines.every((engine) => !(isWrapper(engine) && engine.innerOptions));
  checkOption(areBare, "engines", "neither scoped nor budgeted: only createSearchHandler can enforce those");
  reportUnknownOptions("createRelay", options, [...OWN_OPTIONS, ...GUARD_OPTIONS]);
  const transport = settleOptions({ fetch, pace, maxWait, contact, timeout, maxBytes });
  const vet = requestVetter({ ...transport, userAgent: options.userAgent });

  async function answer(sent: string, { signal }: Request): Promise<Response> {
    const target = await readTarget(new URLSearchParams(sent), engines, vet, signal);
    target.headers.set("user-agent", userAgent);
    return forward(target, { ...transport, signal });
  }

  return guard(options, { name: NAME, methods: ["POST"], scrub: scrubber(options.engines, undefined), answer });
}
