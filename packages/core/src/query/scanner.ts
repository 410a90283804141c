/** Reads a text from left to right. Every pattern given to it must start with `^`. */
export class Scanner {
  /** What has not been read yet. */
  rest: string;

  constructor(text: string) {
    this.rest = text;
  }

  /** Reads past a match, and gives its first group, or else all of it. Without a match it stays where it is. */
  take(pattern: RegExp): string | undefined {
    const match = pattern.exec(this.rest);
    if (!match) return undefined;
    const [whole, firstGroup] = match;
    this.rest = this.rest.slice(whole.length);
    return firstGroup ?? whole;
  }

  /** Reads past a match, and says whether there was one. */
  skip(pattern: RegExp): boolean {
    return this.take(pattern) !== undefined;
  }

  putBack(text: string): void {
    this.rest = text + this.rest;
  }
}
