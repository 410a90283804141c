import type { Result } from "./result.ts";

/** The address of the picture, if the result is one. A page may show many, so this is what tells them apart. */
export function pictureOf(result: Pick<Result, "url" | "imageUrl"> & { media?: unknown }): string | undefined {
  return result.media === "image" ? result.imageUrl : undefined;
}
