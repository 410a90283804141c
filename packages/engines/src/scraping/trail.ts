// A cursor comes from strangers, so it holds no address and no text. To resume, the site's own links are followed from
// the first page until one has the shape that the cursor names; the cursor's numbers are then put into that link.
import type { Json } from "@fossick/core";
import { isCount, isSecretName, shortHash } from "../kit/index.ts";
import type { Step } from "./find-next.ts";

/** A page's number, the results before it, a hash of its request less the numbers, and those numbers. */
export type Mark = [page: number, before: number, shape: string, numbers: string[]];

const NUMBER = /^\d{1,20}$/;

export function isMark(position: Json): boolean {
  const [page, before, shape, numbers] = Array.isArray(position) ? position : [];
  const areNumbers = Array.isArray(numbers) && numbers.every((each) => typeof each === "string" && NUMBER.test(each));
  return isCount(page) && page > 0 && isCount(before) && typeof shape === "string" && areNumbers;
}

/** Rewrites the numeric parameters that the site added or changed since the `first` request. Never the path. */
function mapNumbers(step: Step, first: Step, change: (value: string) => string): Step {
  const fixed = new Set(`${new URL(first.url).search.slice(1)}&${first.body}`.split("&"));
  const mapPairs = (pairs: string): string =>
    pairs
      .split("&")
      .map((pair) => {
        const [name = "", value = "", more] = pair.split("=");
        const varies = more === undefined && NUMBER.test(value) && !fixed.has(pair) && !isSecretName(name);
        return varies ? `${name}=${change(value)}` : pair;
      })
      .join("&");
  const at = step.url.indexOf("?") + 1 || step.url.length;
  return { url: step.url.slice(0, at) + mapPairs(step.url.slice(at)), body: step.body && mapPairs(step.body) };
}

export function markOf(step: Step, first: Step, page: number, before: number): Mark {
  const numbers: string[] = [];
  const shape = mapNumbers(step, first, (value) => {
    numbers.push(value);
    return "#";
  });
  return [page, before, shortHash(JSON.stringify(shape)), numbers];
}

/** The marked request, if it differs from one that the site `offered` in its numbers alone. */
export function jumpTo([, , shape, numbers]: Mark, offered: Step, first: Step): Step | undefined {
  const [, , offeredShape, { length }] = markOf(offered, first, 0, 0);
  if (offeredShape !== shape || !length || length !== numbers.length) return undefined;
  const left = [...numbers];
  return mapNumbers(offered, first, () => left.shift() as string);
}
