import type { CoolDown, Pacer, TurnAnswer } from "@fossick/core";
import { checkOption } from "@fossick/core/internal";
import type { Message } from "./pacer-object.ts";

/** What `durablePacer` needs of a `DurableObjectNamespace`. */
export interface PacerNamespace<Id = unknown> {
  idFromName(name: string): Id;
  get(id: Id): {
    fetch(url: string, init: { method: string; body: string }): Promise<{ ok: boolean; text(): Promise<string> }>;
  };
}

/**
 * Shares pacing, cool-downs and the count of `budgeted` between all instances of a Worker, through a `PacerObject` for
 * each host, cool-down or budget.
 *
 * @example search(arxiv(), "sea otter", { pace: durablePacer(env.PACER) });
 */
export function durablePacer<Id>(namespace: PacerNamespace<Id>): Pacer {
  checkOption(typeof namespace?.idFromName === "function", "the namespace", "a Durable Object binding of PacerObject");
  async function call<T>(name: string, message: Message): Promise<T> {
    // A stub belongs to the request that made it, so none is kept.
    const stub = namespace.get(namespace.idFromName(name));
    const response = await stub.fetch("https://pacer.invalid/", { method: "POST", body: JSON.stringify(message) });
    const text = await response.text();
    if (!response.ok) throw new Error("The Durable Object refused the call.");
    return JSON.parse(text);
  }
  return {
    async askTurn(host, ticket) {
      // During a deployment the object may still be of version 0.1.0, which reads only these two and books the turn.
      const { interval, maxWait } = ticket;
      const answer = await call<TurnAnswer | number>(host, { ticket, interval, maxWait });
      return typeof answer === "number" ? { wait: answer } : answer;
    },
    async leaveQueue(host, leaving) {
      await call(host, { leaving });
    },
    reserve: (host, interval, maxWait) => call<number>(host, { interval, maxWait }),
    getCoolDown: async (key) => (await call<CoolDown | null>(key, {})) ?? undefined,
    async setCoolDown(key, coolDown) {
      await call(key, { coolDown });
    },
    // An object of an earlier version answers `null`, which `budgeted` takes for a failure.
    spendBudget: (key, budget, amount) => call<number>(key, { spending: { budget, amount } }),
  };
}
