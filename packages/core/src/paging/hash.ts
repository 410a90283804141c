export const HASH_LENGTH = 5;
const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/** 30 bits as five URL-safe characters. Stored cursors hold these, so the function must never change. */
export function shortHash(text: string): string {
  let state = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) {
    state = Math.imul(state ^ text.charCodeAt(i), 0x5bd1e995);
    state ^= state >>> 15;
  }
  let digits = "";
  for (let i = 0; i < HASH_LENGTH; i++) digits += DIGITS[(state >>> (6 * i)) & 63];
  return digits;
}
