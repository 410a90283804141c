import type { CoolDown, Pacer } from "@fossick/core";
import { checkOption } from "@fossick/core/internal";

/** What `PacerObject` needs of a `DurableObjectState`. */
export interface PacerObjectState {
  storage: { get(key: string): Promise<unknown>; put(key: string, value: unknown): Promise<void> };
}

/** What `durablePacer` needs of a `DurableObjectNamespace`. */
export interface PacerNamespace<Id = unknown> {
  idFromName(name: string): Id;
  get(id: Id): {
    fetch(url: string, init: { method: string; body: string }): Promise<{ ok: boolean; text(): Promise<string> }>;
  };
}

/** With no field, a message asks for the cool-down. */
interface Message {
  interval?: number;
  /** A turn further off than this is not taken. JSON makes `Infinity` null. */
  maxWait?: number | null;
  coolDown?: CoolDown;
}

/**
 * The Durable Object behind `durablePacer`. Export it from your Worker, and bind it.
 *
 * @example export { PacerObject } from "fossick/worker";
 */
export class PacerObject {
  // In storage, because an idle object loses its memory well before a cool-down ends.
  readonly #storage: PacerObjectState["storage"];

  constructor(state: PacerObjectState) {
    this.#storage = state.storage;
  }

  async fetch(request: Request): Promise<Response> {
    const { interval, maxWait, coolDown } = (await request.json()) as Message;
    // The runtime delivers no other request while storage is awaited, so each read and write below is one step.
    const answer = interval === undefined ? this.#coolDown(coolDown) : this.#reserve(interval, maxWait ?? Infinity);
    return Response.json(await answer);
  }

  async #reserve(interval: number, maxWait: number): Promise<number> {
    const next = Number((await this.#storage.get("next")) ?? 0);
    const now = Date.now();
    const turn = Math.max(now, next);
    if (interval && turn - now <= maxWait) await this.#storage.put("next", turn + interval);
    return turn - now;
  }

  async #coolDown(given: CoolDown | undefined): Promise<CoolDown | null> {
    const kept = (await this.#storage.get("coolDown")) as CoolDown | undefined;
    if (given && given.until > (kept?.until ?? 0)) await this.#storage.put("coolDown", given);
    return kept ?? null;
  }
}

/**
 * Shares pacing and cool-downs between all instances of a Worker, through a `PacerObject` for each host or cool-down.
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
    reserve: (host, interval, maxWait) => call<number>(host, { interval, maxWait }),
    getCoolDown: async (key) => (await call<CoolDown | null>(key, {})) ?? undefined,
    setCoolDown: async (key, coolDown) => void (await call(key, { coolDown })),
  };
}
