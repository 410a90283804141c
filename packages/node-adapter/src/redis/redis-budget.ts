// The count of the core's pacing/budget.ts, in Lua, so that Redis runs each step atomically and on its own clock.
import type { BudgetStore } from "@fossick/core";
import { SPELLS_PER_WINDOW } from "@fossick/core/pacing";
import type { RunScript } from "./client.ts";

/** ARGV: the requests allowed, the window, and the amount. It returns the wait. */
const spendScript = (): string => `
local requests, per, amount = tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3])
local clock = redis.call("TIME")
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)

local spells, spent = {}, 0
for _, spell in ipairs(cjson.decode(redis.call("GET", KEYS[1]) or "[]")) do
  if spell.last + per > now then
    table.insert(spells, spell)
    spent = spent + spell.count
  end
end
local newest = spells[#spells]

if amount < 0 then
  if not newest then return 0 end
  newest.count = newest.count - 1
  if newest.count == 0 then table.remove(spells) end
elseif spent >= requests then
  for _, spell in ipairs(spells) do
    spent = spent - spell.count
    if spent < requests then return spell.last + per - now end
  end
  return per
elseif newest and now - newest.first < per / ${SPELLS_PER_WINDOW} then
  newest.last = math.max(newest.last, now)
  newest.count = newest.count + 1
else
  table.insert(spells, { first = now, last = now, count = 1 })
end
redis.call("SET", KEYS[1], cjson.encode(spells), "PX", ARGV[2])
return 0`;

/** The store and the pacer keep one and the same count, so either can be given to `budgeted`. */
export function redisBudget(run: RunScript): BudgetStore {
  return {
    async spendBudget(key, { requests, per }, amount) {
      return Number(`${await run(spendScript(), [key], requests, Math.ceil(per), amount)}`);
    },
  };
}
