import type { Reply } from "../engine-request.ts";
import type { Parsers } from "../options.ts";
import { SearchError } from "../search-error.ts";
import { decode } from "./decode.ts";

/** A reply as it came. The markup parsers decode its `bytes` a part at a time. */
export class ReceivedReply implements Reply {
  declare readonly url: string;
  declare readonly status: number;
  declare readonly headers: Headers;
  declare readonly bytes: Uint8Array;
  declare readonly parsers?: Parsers;
  #text: string | undefined;
  #parsed: unknown;

  constructor(parts: Omit<ReceivedReply, "text" | "json">) {
    Object.assign(this, parts);
  }

  // Lazy, since making one string of a large page takes as long as parsing its results.
  get text(): string {
    this.#text ??= decode(this.bytes, this.headers.get("content-type"));
    return this.#text;
  }

  json(): unknown {
    try {
      this.#parsed ??= JSON.parse(this.text);
      return this.#parsed;
    } catch {
      // No cause: JSON.parse quotes the body. One that starts as JSON was probably cut short.
      throw new SearchError("parse", "the reply is not JSON", { passing: /^\s*[[{]/.test(this.text) });
    }
  }
}
