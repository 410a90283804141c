import type { Flags } from "../flags.ts";
import { UsageError } from "../problems.ts";

const DURATION = /^(?<amount>\d*\.\d+|\d+)(?<unit>m?s)?$/;
/** A timer that is set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** `--timeout` in milliseconds. A bare number is seconds, as in curl. */
export function readTimeout({ timeout }: Flags): number | undefined {
  if (timeout === undefined) return undefined;
  const { amount, unit } = DURATION.exec(timeout)?.groups ?? {};
  const time = Math.ceil(Number(amount) * (unit === "ms" ? 1 : 1000));
  if (time > 0 && time <= LONGEST_TIMER) return time;
  throw new UsageError(`--timeout must be a number of seconds, such as 5, 0.5 or 500ms, not "${timeout}".`);
}
