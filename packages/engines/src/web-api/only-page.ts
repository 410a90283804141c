import type { Ask, Warning } from "@fossick/core";
import { warning } from "../kit/index.ts";

/** For a service without paging: a warning if its one page came full, and the reader wanted more. */
export function onlyPageWarnings(engine: string, ask: Ask<number>, count: number, max: number): Warning[] {
  if (count < ask.pageSize || count >= ask.limit) return [];
  const remedy = count < max ? `; raise pageSize, up to ${max}, for more` : "";
  return [warning(engine, "ceiling", `the service gives one page only, here of ${count} results${remedy}`)];
}
