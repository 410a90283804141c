// One large string is dear to make, and takes two bytes a character if any character needs them. Parts are cheap.
import type { Reply } from "@fossick/core";
import { ReceivedReply } from "@fossick/core/request";

/** A reply, or just some text. */
export type Markup = Pick<Reply, "text" | "parsers"> & Partial<Pick<Reply, "headers">>;

/** Text, or UTF-8 that is still to be decoded. */
export type Part = string | Uint8Array;

/** Small, because workerd decodes a part many times faster if it is all ASCII. */
export const PART_BYTES = 2048;
export const LESS_THAN = 0x3c;
const SPACE = 0x20;
/** UTF-16's byte order mark starts with this byte or the next, which UTF-8 never uses. */
const UTF_16_MARK = 0xfe;
const SAYS_UTF_8 = /charset="?utf-8/i;

let decoder: TextDecoder | undefined;

export function decodePart(part: Part): string {
  if (typeof part === "string") return part;
  decoder ??= new TextDecoder();
  return decoder.decode(part);
}

/** The body, if it is surely UTF-8: the header says so, and its first byte doesn't say otherwise. */
function utf8Body(reply: Markup): Uint8Array | undefined {
  if (!(reply instanceof ReceivedReply)) return undefined;
  const firstByte = reply.bytes[0] ?? 0;
  if (firstByte === 0 || firstByte >= UTF_16_MARK) return undefined;
  return SAYS_UTF_8.test(reply.headers.get("content-type") ?? "") ? reply.bytes : undefined;
}

/** Before a tag, or in a long run without one before a space, so that no character, entity or tag name is cut. */
function endOfPart(bytes: Uint8Array, start: number): number {
  if (start + PART_BYTES >= bytes.length) return bytes.length;
  for (let from = start; from < bytes.length; from += PART_BYTES) {
    const stretch = bytes.subarray(from, from + PART_BYTES);
    const lastTag = from + stretch.lastIndexOf(LESS_THAN);
    if (lastTag > from) return lastTag;
    const lastSpace = from + stretch.lastIndexOf(SPACE);
    if (lastSpace > from) return lastSpace;
  }
  return bytes.length;
}

/** Parts that make up the reply's `text`. */
export function partsOf(reply: Markup): Part[] {
  const bytes = utf8Body(reply);
  if (!bytes) return [reply.text];
  const parts: Part[] = [];
  let start = 0;
  while (start < bytes.length) {
    const end = endOfPart(bytes, start);
    parts.push(bytes.subarray(start, end));
    start = end;
  }
  return parts;
}

/** Strings that make up the reply's `text`. */
export const textParts = (reply: Markup): string[] => partsOf(reply).map(decodePart);

/** About the last `length` characters of the reply's `text`. */
export function textEnd(reply: Markup, length: number): string {
  const bytes = utf8Body(reply);
  return bytes ? decodePart(bytes.subarray(-length)) : reply.text.slice(-length);
}
