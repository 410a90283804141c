// One large string is dear to make, and takes two bytes a character if any character needs them. Parts are cheap.
import type { Reply } from "@fossick/core";
import { ReceivedReply } from "@fossick/core/internal";

/** A reply, or just some text. */
export type Markup = Pick<Reply, "text" | "parsers"> & Partial<Pick<Reply, "headers">>;

export const PART_BYTES = 2 ** 14;
const LESS_THAN = 0x3c;
const SPACE = 0x20;

/** The body, if it is surely UTF-8: the header says so, and no byte order mark says otherwise. */
function utf8Body(reply: Markup): Uint8Array | undefined {
  const bytes = reply instanceof ReceivedReply ? reply.bytes : undefined;
  return bytes?.[0] && bytes[0] < 0xfe && /charset="?utf-8/i.test(`${reply.headers?.get("content-type")}`)
    ? bytes
    : undefined;
}

/** Before a tag, or in a long run without one before a space, so that no character, entity or tag name is cut. */
function endOfPart(bytes: Uint8Array, start: number): number {
  let end = start + PART_BYTES;
  const lastTag = end < bytes.length ? bytes.subarray(start, end).lastIndexOf(LESS_THAN) : 0;
  if (lastTag > 0) return start + lastTag;
  while (end < bytes.length && bytes[end] !== LESS_THAN && bytes[end] !== SPACE) end++;
  return end;
}

/** Strings that make up the reply's `text`. */
export function textParts(reply: Markup): string[] {
  const bytes = utf8Body(reply);
  if (!bytes) return [reply.text];
  const decoder = new TextDecoder();
  const parts: string[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = endOfPart(bytes, start);
    parts.push(decoder.decode(bytes.subarray(start, end)));
  }
  return parts;
}

/** About the last `length` characters of the reply's `text`. */
export function textEnd(reply: Markup, length: number): string {
  const bytes = utf8Body(reply);
  return bytes ? new TextDecoder().decode(bytes.subarray(-length)) : reply.text.slice(-length);
}
