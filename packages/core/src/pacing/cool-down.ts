import { type Channel, inQueue } from "../request/channel.ts";
import { amendError, SearchError } from "../search-error.ts";
import { askPacer } from "./ask-pacer.ts";
import type { CoolDown } from "./pacer.ts";

const DEFAULT_COOL_DOWN = 300_000;
const LONGEST_COOL_DOWN = 86_400_000;

const coolDownKey = (channel: Channel, host: string): string => `${channel.engine.name} ${inQueue(channel, host)}`;

export async function refuseIfCooling(channel: Channel, host: string): Promise<void> {
  // A service that has refused searches is not to be sent anything else either.
  if (channel.queue) await refuseIfCooling({ ...channel, queue: undefined }, host);
  const cooling = await askPacer(channel, (pacer) => pacer.getCoolDown(coolDownKey(channel, host)));
  if (!cooling || cooling.until <= Date.now()) return;
  const retryAt = new Date(cooling.until);
  const reason = `cooling down after a refusal, until ${retryAt.toJSON()}`;
  throw new SearchError(cooling.code, reason, { engine: channel.engine.name, retryAt });
}

/** The cool-down that a failure calls for: until the time that the service gave, or the usual one after a block. */
function coolDownFor({ code, retryAt }: SearchError, usual = DEFAULT_COOL_DOWN): CoolDown | undefined {
  if (!retryAt && code !== "blocked") return undefined;
  const wanted = retryAt?.getTime() ?? Date.now() + usual;
  return {
    code: code === "blocked" || code === "quota" ? code : "rate-limited",
    until: Math.min(wanted, Date.now() + LONGEST_COOL_DOWN),
  };
}

/** Starts a cool-down if the failure was a refusal, and returns the error to report. */
export async function backOff(channel: Channel, host: string, error: SearchError): Promise<SearchError> {
  const coolDown = coolDownFor(error, channel.engine.coolDown);
  if (!coolDown || channel.options.pace === false) return error;
  await askPacer(channel, (pacer) => pacer.setCoolDown(coolDownKey(channel, host), coolDown));
  return error.retryAt ? error : amendError(error, { retryAt: new Date(coolDown.until) });
}
