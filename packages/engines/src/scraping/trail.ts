// A cursor comes from strangers, so it holds no address and no text. To resume, the site's own links are followed from
// the first page until one has the shape that the cursor names; the cursor's numbers are then put into that link.
import type { Json } from "@fossick/core";
import { isCount, isSecretName, shortHash } from "../kit/index.ts";
import type { Step } from "./find-next.ts";

/** Names a page of the site. */
export interface Mark {
  /** From 1. */
  page: number;
  resultsBefore: number;
  /** A hash of the page's request, less its numbers. Empty where the options alone give the request. */
  shape: string;
  numbers: string[];
}

/** A mark as a cursor holds it. */
export type Position = [page: number, resultsBefore: number, shape: string, numbers: string[]];

export const toPosition = ({ page, resultsBefore, shape, numbers }: Mark): Position => [
  page,
  resultsBefore,
  shape,
  numbers,
];

export const toMark = ([page, resultsBefore, shape, numbers]: Position): Mark => ({
  page,
  resultsBefore,
  shape,
  numbers,
});

const isNumber = (value: unknown): boolean => typeof value === "string" && /^\d{1,20}$/.test(value);

export function isPosition(position: Json): boolean {
  if (!Array.isArray(position)) return false;
  const [page, resultsBefore, shape, numbers] = position;
  const areNumbers = Array.isArray(numbers) && numbers.every(isNumber);
  return isCount(page) && page > 0 && isCount(resultsBefore) && typeof shape === "string" && areNumbers;
}

/** Rewrites the numeric parameters that the site added or changed since the `first` request. Never the path. */
function mapNumbers(step: Step, first: Step, change: (value: string) => string): Step {
  const firstPairs = new Set(`${new URL(first.url).search.slice(1)}&${first.body}`.split("&"));
  const mapPair = (pair: string): string => {
    const [name = "", value = "", ...more] = pair.split("=");
    const varies = more.length === 0 && isNumber(value) && !firstPairs.has(pair) && !isSecretName(name);
    return varies ? `${name}=${change(value)}` : pair;
  };
  const mapPairs = (pairs: string): string => pairs.split("&").map(mapPair).join("&");
  const queryAt = step.url.includes("?") ? step.url.indexOf("?") + 1 : step.url.length;
  const url = step.url.slice(0, queryAt) + mapPairs(step.url.slice(queryAt));
  return { url, body: step.body && mapPairs(step.body) };
}

/** Parts a request into its numbers and the rest. */
export function shapeOf(step: Step, first: Step): Pick<Mark, "shape" | "numbers"> {
  const numbers: string[] = [];
  const blanked = mapNumbers(step, first, (value) => {
    numbers.push(value);
    return "#";
  });
  return { shape: shortHash(JSON.stringify(blanked)), numbers };
}

/** The marked request, if it differs from one that the site `offered` in its numbers alone. */
export function jumpTo(mark: Mark, offered: Step, first: Step): Step | undefined {
  const { shape, numbers } = shapeOf(offered, first);
  if (shape !== mark.shape || numbers.length === 0 || numbers.length !== mark.numbers.length) return undefined;
  const left = [...mark.numbers];
  return mapNumbers(offered, first, () => left.shift() ?? "");
}
