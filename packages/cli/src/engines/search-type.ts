import type { SearchType } from "@fossick/core";
import type { CatalogueEntry } from "@fossick/engines";
import { didYouMean } from "../did-you-mean.ts";
import type { Flags } from "../flags.ts";
import { UsageError } from "../problems.ts";

/** An engine that the command can build. Only those of the catalogue say what they find. */
interface Listed {
  entry?: CatalogueEntry;
}

const TYPES: SearchType[] = ["web", "images", "videos", "news"];

/** The type that `--type` asks for. Without it, each engine finds what it usually does. */
export function readType({ type }: Flags): SearchType | undefined {
  if (type === undefined) return undefined;
  const known = TYPES.find((each) => each === type.toLowerCase());
  if (known) return known;
  throw new UsageError(`--type must be web, images, videos or news.${didYouMean(type, TYPES)}`);
}

/** What an engine can find, its usual type first. */
export const typesOf = ({ entry }: Listed): SearchType[] => entry?.types ?? ["web"];

export const canFind = (choice: Listed, type: SearchType | undefined): boolean =>
  !type || typesOf(choice).includes(type);
