export const HASH_LENGTH = 5;
const BITS_PER_DIGIT = 6;
const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/** A 30-bit hash as five URL-safe characters. Stored cursors hold these, so the function must never change. */
export function shortHash(text: string): string {
  let state = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) {
    state = Math.imul(state ^ text.charCodeAt(i), 0x5bd1e995);
    state ^= state >>> 15;
  }
  let digits = "";
  for (let i = 0; i < HASH_LENGTH; i++) {
    digits += DIGITS[(state >>> 0) % DIGITS.length];
    state >>>= BITS_PER_DIGIT;
  }
  return digits;
}
