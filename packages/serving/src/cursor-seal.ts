import { checkOption } from "@fossick/core/internal";
import { invalidCursor } from "@fossick/core/paging";

/** Signs the cursors that leave the server, and checks those that come back. `search` is what they are bound to. */
export interface CursorSeal {
  seal(cursor: string, search: string): Promise<string>;
  open(sealed: string, search: string): Promise<string>;
}

const SHORTEST_SECRET = 16;
/** A SHA-256 signature in hexadecimal, and then the cursor. */
const SEALED = /^(?<signature>[\da-f]{64})(?<cursor>.+)$/;
const HEX_BYTE = /../g;

const encode = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

function toHex(bytes: ArrayBuffer): string {
  return Array.from(new Uint8Array(bytes), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

function fromHex(hex: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(hex.match(HEX_BYTE) ?? [], (pair) => Number.parseInt(pair, 16));
}

export function checkSecret(secret: string | undefined): void {
  const isValid = secret === undefined || (typeof secret === "string" && secret.length >= SHORTEST_SECRET);
  checkOption(isValid, "secret", `random text of at least ${SHORTEST_SECRET} characters`);
}

/** With no secret, cursors pass as they are, and only the core's checks apply. */
export function cursorSeal(secret: string | undefined): CursorSeal {
  if (secret === undefined) return { seal: async (cursor) => cursor, open: async (cursor) => cursor };
  checkSecret(secret);
  // Imported at each use: Workers cancels a promise with the request that made it.
  const key = (): Promise<CryptoKey> =>
    crypto.subtle.importKey("raw", encode(secret), { name: "HMAC", hash: "SHA-256" }, false, ["sign", "verify"]);
  return {
    async seal(cursor, search) {
      const signature = await crypto.subtle.sign("HMAC", await key(), encode(search + cursor));
      return toHex(signature) + cursor;
    },
    async open(sealed, search) {
      const { signature, cursor } = SEALED.exec(sealed)?.groups ?? {};
      if (!signature || !cursor) throw invalidCursor();
      const isOurs = await crypto.subtle.verify("HMAC", await key(), fromHex(signature), encode(search + cursor));
      if (!isOurs) throw invalidCursor();
      return cursor;
    },
  };
}
