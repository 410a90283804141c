// The count behind `budgeted`, over a window that slides. The Redis store does the same in Lua.

/** At most so many requests in any stretch of so many milliseconds. */
export interface Budget {
  requests: number;
  per: number;
}

/** Counts a budget where many processes share it. `redisStore`, `redisPacer` and `durablePacer` do. */
export interface BudgetStore {
  /**
   * With an `amount` of 1, atomically counts a request under `key` and returns 0; or, if the budget is spent, counts
   * nothing and returns the milliseconds until it allows one. With -1, takes back a request that was not sent after all.
   */
  spendBudget?(key: string, budget: Budget, amount: 1 | -1): number | Promise<number>;
}

/** Requests that went at about the same time. They all count until `per` after the last of them. */
export interface Spell {
  first: number;
  last: number;
  count: number;
}

/** This bounds the size of a count, whatever the budget. In return, a request may count a hundredth too long. */
export const SPELLS_PER_WINDOW = 100;

/** As `BudgetStore.spendBudget`, on a list of spells, oldest first. */
export function spendFrom(spells: Spell[], { requests, per }: Budget, amount: 1 | -1, now: number): number {
  while (spells[0] && spells[0].last + per <= now) spells.shift();
  const newest = spells.at(-1);
  if (amount < 0) {
    if (newest && --newest.count === 0) spells.pop();
    return 0;
  }

  let spent = spells.reduce((sum, { count }) => sum + count, 0);
  if (spent >= requests) {
    // More than one may have to pass, if the budget has been lowered.
    for (const { last, count } of spells) {
      spent -= count;
      if (spent < requests) return last + per - now;
    }
    return per;
  }

  if (newest && now - newest.first < per / SPELLS_PER_WINDOW) {
    newest.last = Math.max(newest.last, now);
    newest.count++;
  } else {
    spells.push({ first: now, last: now, count: 1 });
  }
  return 0;
}
