// The queue of the core's pacing/queue.ts, in Lua, so that Redis runs each step atomically and on its own clock.
// KEYS[1] is a host's turn: the life that it has left is the wait, and its value names the ticket that set it.
// KEYS[2] holds the clock and the last requests as JSON, and the other three those who wait. All expire.
import {
  FORGOTTEN_AFTER,
  GRACE,
  LONGEST_DOZE,
  LONGEST_POLL,
  POLL_PER_PLACE,
  SHORTEST_POLL,
} from "@fossick/core/pacing";

/** A key notes how long it was to live, because setting the clock back would lengthen that. */
const TIMED_KEYS = `
local function setFor(key, value, life)
  value.life = math.ceil(life)
  redis.call("SET", key, cjson.encode(value), "PX", string.format("%d", value.life))
end

local function readTimed(key)
  local text = redis.call("GET", key)
  local value = (text and text ~= "") and cjson.decode(text) or {}
  local left = math.max(0, redis.call("PTTL", key))
  if value.life and left > value.life then
    left = value.life
    redis.call("PEXPIRE", key, string.format("%d", left))
  end
  return value, left
end`;

/** Instances of version 0.2.0 on the same Redis keep their own line in `waiting`, and share the turns. */
const QUEUE = `
local WAITING, LINE, DUE = KEYS[3], KEYS[4], KEYS[5]
-- No rate looks further back than a minute.
local LIFE = 60000

local function loadQueue()
  local text = redis.call("GET", KEYS[2])
  local queue = text and cjson.decode(text) or { last = 0, setBack = 0, sent = {}, waiting = {} }
  local clock = redis.call("TIME")
  local time = clock[1] * 1000 + math.floor(clock[2] / 1000)
  queue.setBack = math.max(queue.setBack, queue.last - time)
  queue.last = time + queue.setBack
  return queue, queue.last
end

local function saveQueue(queue)
  redis.call("SET", KEYS[2], cjson.encode(queue), "PX", LIFE)
end

local function stopWaiting(id)
  redis.call("HDEL", WAITING, id)
  redis.call("ZREM", LINE, id)
  redis.call("ZREM", DUE, id)
end

local function without(list, id)
  local kept = {}
  for _, member in ipairs(list) do
    if member.id ~= id then table.insert(kept, member) end
  end
  return kept
end`;

/** ARGV: the ticket as JSON. It returns the answer as JSON. */
export const askTurnScript = (): string => `${TIMED_KEYS}${QUEUE}
local ticket = cjson.decode(ARGV[1])
local queue, now = loadQueue()

local function giveTurn()
  local worthKeeping = math.max(#ticket.gaps, #queue.sent)
  table.insert(queue.sent, 1, { id = ticket.id, time = now })
  queue.sent[worthKeeping + 1] = nil
  local freeAt = now
  for back, request in ipairs(queue.sent) do
    freeAt = math.max(freeAt, request.time + (ticket.gaps[back] or 0))
  end
  if freeAt > now then setFor(KEYS[1], { holder = ticket.id }, freeAt - now) end
end

local function sweep()
  for _, id in ipairs(redis.call("ZRANGEBYSCORE", DUE, queue.sweptAt or 0, now - 1)) do
    redis.call("ZREM", LINE, id)
  end
  for _, id in ipairs(redis.call("ZRANGEBYSCORE", DUE, 0, now - ${FORGOTTEN_AFTER})) do stopWaiting(id) end
  queue.sweptAt = now
end

local function waiterOf(id)
  local text = id and redis.call("HGET", WAITING, id)
  return text and cjson.decode(text)
end

local function newWaiter()
  queue.arrivals = (queue.arrivals or 0) + 1
  return { number = queue.arrivals }
end

local function isFirstDozing()
  local first = waiterOf(redis.call("ZRANGE", LINE, 0, 0)[1])
  return first and first.isDozing
end

sweep()
local waiter = waiterOf(ticket.id) or newWaiter()
local ahead = redis.call("ZCOUNT", LINE, 0, waiter.number - 1)
local _, untilFree = readTimed(KEYS[1])
local answer = { wait = untilFree + ahead * ticket.interval }
if untilFree == 0 and isFirstDozing() then answer.wait = 0 end

if answer.wait == 0 or answer.wait > ticket.maxWait then
  stopWaiting(ticket.id)
  if answer.wait == 0 then giveTurn() end
else
  local poll = math.max(math.min(untilFree, ${LONGEST_POLL}), ${SHORTEST_POLL} + ahead * ${POLL_PER_PLACE})
  answer.askAgainIn = math.min(answer.wait, poll, ${LONGEST_DOZE})
  waiter.isDozing = answer.askAgainIn > ${LONGEST_POLL}
  redis.call("HSET", WAITING, ticket.id, cjson.encode(waiter))
  redis.call("ZADD", LINE, waiter.number, ticket.id)
  redis.call("ZADD", DUE, now + answer.askAgainIn + ${GRACE}, ticket.id)
  for _, key in ipairs({ WAITING, LINE, DUE }) do redis.call("PEXPIRE", key, LIFE) end
end
saveQueue(queue)
return cjson.encode(answer)`;

/** ARGV: the ticket's id. */
export const leaveQueueScript = (): string => `${TIMED_KEYS}${QUEUE}
local queue = loadQueue()
stopWaiting(ARGV[1])
queue.sent = without(queue.sent, ARGV[1])
saveQueue(queue)
if readTimed(KEYS[1]).holder == ARGV[1] then redis.call("DEL", KEYS[1]) end`;

/** ARGV: the interval, and the longest wait. It returns the wait. */
export const reserveScript = (): string => `${TIMED_KEYS}
local _, wait = readTimed(KEYS[1])
if ARGV[1] ~= "0" and wait <= tonumber(ARGV[2]) then setFor(KEYS[1], {}, wait + ARGV[1]) end
return wait`;

/** It returns, as JSON, the cool-down with the life that it has left; nothing if there is none. */
export const getCoolDownScript = (): string => `${TIMED_KEYS}
local coolDown, left = readTimed(KEYS[1])
coolDown.life = left
if left > 0 then return cjson.encode(coolDown) end`;

/** ARGV: the cool-down as JSON, and its life. Of two instances refused at once, the one told to stay away longer wins. */
export const setCoolDownScript = (): string => `${TIMED_KEYS}
local _, left = readTimed(KEYS[1])
if left < tonumber(ARGV[2]) then setFor(KEYS[1], cjson.decode(ARGV[1]), tonumber(ARGV[2])) end`;
