import type { EnginePage } from "@fossick/core";
import { warning } from "@fossick/core/internal";

/** For a service whose ceiling is a page number: the `next` page, or a warning if that is past its `pages`. */
export function stopAtPage(
  engine: string,
  next: number | undefined,
  pages: number,
  { first = 1, condition = "" } = {},
): Pick<EnginePage<never, number>, "next" | "warnings"> {
  if (next === undefined || next < first + pages) return { next };
  return { warnings: [warning(engine, "ceiling", `the service gives only its first ${pages} pages${condition}`)] };
}
