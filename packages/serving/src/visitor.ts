// Signed-in visitors: who is asking, and which engines are theirs.
import type { Engine } from "@fossick/core";
import { checkOption } from "@fossick/core/internal";
import { Refusal } from "./answer.ts";
import { nameEngines, type OfferedEngines } from "./offered-engines.ts";

/** Someone whom `identify` has recognised. Add whatever your `engines` function needs, such as a tenant. */
export interface Visitor {
  /** Unique among all visitors, whatever their tenant. Cursors are bound to it, and the rate limit counts by it. */
  id: string;
}

/** A handler's engines, and how it tells its visitors apart. */
export interface VisitorOptions<Who extends Visitor = Visitor, Engines extends OfferedEngines = OfferedEngines> {
  /** Says who sent a request, or refuses it with `undefined`. It runs after `authorize`, and must leave the body unread. */
  identify?(request: Request): Who | null | undefined | Promise<Who | null | undefined>;
  /**
   * With their keys. A record gives them other names. Under `identify`, it may be a function of the visitor. That runs
   * for every request, so make the engines outside it, and only scope them inside.
   */
  engines: Engines | ((visitor: Who) => Engines | Promise<Engines>);
}

/** Checks the options, and gives what finds each visitor's engines by their names. */
export function engineFinder<Who extends Visitor>(
  options: VisitorOptions<Who>,
): (visitor: Visitor | undefined) => Promise<Map<string, Engine>> {
  const { engines, identify } = options ?? {};
  if (typeof engines !== "function") {
    const named = nameEngines(engines);
    return async () => named;
  }
  checkOption(identify, "engines", "a list or a record, unless there is an identify hook to give it a visitor");

  async function find(given: (visitor: Who) => unknown, visitor: Who): Promise<Map<string, Engine>> {
    const theirs = (await given(visitor)) as OfferedEngines;
    return Object.keys(theirs).length === 0 ? new Map() : nameEngines(theirs);
  }

  return async (visitor) => {
    const named = await find(engines, visitor as Who).catch((cause) => {
      // Not a SearchError, which would be sent to the visitor.
      throw new Error("fossick: the handler's engines function failed", { cause });
    });
    if (named.size > 0) return named;
    throw new Refusal(403, "auth", "no engine is offered to this visitor", { remedy: "Ask for access." });
  };
}

/** Without a secret a caller can still make up a position, but another's cursor is refused. */
const NO_SECRET = "cursors that are not secret";

/** The secret that signs one visitor's cursors, and no other's. */
export function secretFor(secret: string | undefined, visitor: Visitor | undefined): string | undefined {
  return visitor ? JSON.stringify([secret ?? NO_SECRET, visitor.id]) : secret;
}
