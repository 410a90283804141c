// Queues and budgets, for pacers that keep them elsewhere. For the other workspaces only.

export { SPELLS_PER_WINDOW, type Spell, spendFrom } from "./budget.ts";
export {
  askTurn,
  clockOffset,
  emptyQueue,
  FORGOTTEN_AFTER,
  GRACE,
  LONGEST_DOZE,
  LONGEST_POLL,
  leaveQueue,
  POLL_PER_PLACE,
  type Queue,
  readClock,
  reserve,
  SHORTEST_POLL,
  type SteadyClock,
} from "./queue.ts";
