import { asNumber, asText } from "./json.ts";

const CLOCK = /^(?:(?<hours>\d{1,4}):)?(?<minutes>\d{1,4}):(?<seconds>[0-5]\d)$/;
const ISO = /^P(?:(?<days>\d{1,4})D)?(?:T(?:(?<hours>\d{1,4})H)?(?:(?<minutes>\d{1,6})M)?(?:(?<seconds>\d{1,8})S)?)?$/;

function fromText(text: string): number {
  const { days = 0, hours = 0, minutes = 0, seconds = 0 } = (CLOCK.exec(text) ?? ISO.exec(text))?.groups ?? {};
  return Number(days) * 86_400 + Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

/** Seconds, from a number of them, `1:10:42`, `36:44` or `PT36M44S`. Zero, which is sent for "unknown", is `undefined`. */
export function readDuration(value: unknown): number | undefined {
  const seconds = asNumber(value) ?? fromText(asText(value)?.trim() ?? "");
  return seconds > 0 ? seconds : undefined;
}
