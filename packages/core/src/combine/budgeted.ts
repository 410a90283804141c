import { abortable, type Signals, throwIfAborted } from "../abortable.ts";
import { checkOption, isCount } from "../checks.ts";
import type { Filterable, NamedEngine } from "../engine/named-engine.ts";
import { innermost, wrap } from "../engine/nesting.ts";
import type { FilterFields } from "../fields/field-options.ts";
import { type Budget, type BudgetStore, type Spell, spendFrom } from "../pacing/budget.ts";
import type { Channel, Meter } from "../request/channel.ts";
import type { Result } from "../result.ts";
import { SearchError } from "../search-error.ts";
import { checkEngines } from "./failures.ts";

/** How much `budgeted` allows, and where it counts. */
export interface BudgetedOptions extends Budget {
  /** `redisStore(client)` or `durablePacer(binding)`, to count for a whole fleet. Default: this process's memory. */
  store?: BudgetStore;
  /**
   * Budgets with the same name and `per` share one count. Default: in a store, the engine's name; in memory, each call
   * of `budgeted` has a count of its own.
   */
  name?: string;
}

const SETTINGS = ["requests", "per", "store", "name"];
const STORE_TIMEOUT = 2000;
/** A century, which any clock can still add. */
const LONGEST_WINDOW = 3_153_600_000_000;

/** Counts a request, or takes one back. It gives 0, or how long the budget stays spent. */
type Count = (amount: 1 | -1) => number | Promise<number>;

interface Account {
  budget: Budget;
  count: Count;
}

/** Charges all the budgets around an engine, for one search. */
class BudgetMeter implements Meter {
  readonly accounts: Account[];
  /** The work that is paid for, but has sent nothing yet; and whether it has tried to. */
  private readonly prepaid = new Map<Channel, { hasTried: boolean }>();

  constructor(accounts: Account[]) {
    this.accounts = accounts;
  }

  expect(channel: Channel): void {
    const credit = this.prepaid.get(channel);
    if (credit) credit.hasTried = true;
  }

  async pay(channel: Channel): Promise<void> {
    if (!this.prepaid.delete(channel)) await chargeAll(this.accounts, channel.signals);
  }

  /** Nothing says beforehand whether such an engine will use `io` or a client of its own, so it pays in advance. */
  async around<T>(channel: Channel, work: () => T | Promise<T>): Promise<T> {
    if (channel.engine.engines?.length) return work();
    await chargeAll(this.accounts, channel.signals);
    const credit = { hasTried: false };
    this.prepaid.set(channel, credit);
    try {
      return await work();
    } finally {
      // Its request was turned away by a cool-down or a full queue, or was aborted while it waited.
      if (this.prepaid.delete(channel) && credit.hasTried) await refund(this.accounts);
    }
  }
}

async function refund(accounts: Account[]): Promise<void> {
  // One that fails leaves too much counted, which is the safe side.
  await Promise.allSettled(accounts.map(({ count }) => abortable([], STORE_TIMEOUT, () => count(-1))));
}

async function charge({ budget, count }: Account): Promise<void> {
  let wait: number;
  try {
    // An abort does not cut this short, since only the answer tells whether there is anything to take back.
    wait = await abortable([], STORE_TIMEOUT, () => count(1));
    if (typeof wait !== "number" || !(wait >= 0)) throw new Error("The store's answer is not a time.");
  } catch (cause) {
    const remedy = "Check the budget's store, and that it is of this version of fossick.";
    throw new SearchError("network", "the budget can't be counted, so nothing was sent", { remedy, cause });
  }
  if (wait === 0) return;
  const retryAt = new Date(Date.now() + wait);
  const remedy = `Wait until ${retryAt.toJSON()}, or raise the budget.`;
  throw new SearchError("quota", `its budget of ${budget.requests} is spent`, { remedy, retryAt, option: "requests" });
}

/** Charges every account, or none. */
async function chargeAll(accounts: Account[], signals: Signals): Promise<void> {
  const charged: Account[] = [];
  try {
    for (const account of accounts) {
      await charge(account);
      charged.push(account);
    }
    throwIfAborted(signals);
  } catch (error) {
    await refund(charged);
    throw error;
  }
}

/** The counts in memory that have a name. Plain data, as Workers requires of what outlasts a request. */
const namedCounts = new Map<string, { per: number; spells: Spell[] }>();
let sweptAt = 0;
const SWEEP_INTERVAL = 60_000;

/** A count is forgotten only once it has run out, never to make room, since that would renew its budget. */
function namedSpells(key: string, per: number): Spell[] {
  const now = Date.now();
  if (Math.abs(now - sweptAt) > SWEEP_INTERVAL) {
    sweptAt = now;
    for (const [name, kept] of namedCounts) {
      if (kept.spells.every(({ last }) => last + kept.per <= now)) namedCounts.delete(name);
    }
  }
  const kept = namedCounts.get(key) ?? { per, spells: [] };
  namedCounts.set(key, kept);
  return kept.spells;
}

function checkBudget(options: BudgetedOptions): void {
  checkOption(typeof options === "object" && options, "the budget", "an object with requests and per");
  for (const setting of Object.keys(options)) {
    checkOption(SETTINGS.includes(setting), setting, `one of ${SETTINGS.join(", ")}, in a budget`);
  }
  const { requests, per, store, name } = options;
  checkOption(isCount(requests), "requests", "a whole number from 0");
  checkOption(typeof per === "number" && per > 0 && per <= LONGEST_WINDOW, "per", "a number of milliseconds");
  checkOption(name === undefined || (typeof name === "string" && name !== ""), "name", "a word");
  const canCount = store === undefined || typeof store?.spendBudget === "function";
  checkOption(canCount, "store", "one that counts atomically, such as redisStore(client) or durablePacer(binding)");
}

/**
 * Caps what an engine's service is sent. Every request counts, with its retries and redirects, and so do suggestions;
 * a page from `cached` costs nothing. Once the budget is spent it fails as `quota`, with `retryAt`, so that a `fallback`
 * moves on. If the count can't be reached, nothing is sent.
 *
 * @example fallback([budgeted(braveApi({ apiKey }), { requests: 1000, per: 86_400_000 }), wikipedia()]);
 */
export function budgeted<R extends Result, Name extends string = string, Fields extends FilterFields = FilterFields>(
  engine: NamedEngine<Name, R> & Filterable<Fields>,
  options: BudgetedOptions,
): NamedEngine<Name, R> & Filterable<Fields> {
  checkEngines([engine]);
  checkBudget(options);
  const { requests, per, store, name } = options;
  const budget = { requests, per };
  // Neither the key nor the size of the budget is in it, so that changing one of them renews nothing.
  const services = innermost(engine).map((each) => each.name);
  const key = `budget:${per}:${name ?? services.join("+")}`;
  const ownSpells: Spell[] = [];

  function count(amount: 1 | -1): number | Promise<number> {
    if (store?.spendBudget) return store.spendBudget(key, budget, amount);
    return spendFrom(name === undefined ? ownSpells : namedSpells(key, per), budget, amount, Date.now());
  }

  return wrap(engine, {
    innerOptions(outer) {
      const { meter } = outer as { meter?: BudgetMeter };
      return { ...outer, meter: new BudgetMeter([...(meter?.accounts ?? []), { budget, count }]) };
    },
  }) as NamedEngine<Name, R> & Filterable<Fields>;
}
