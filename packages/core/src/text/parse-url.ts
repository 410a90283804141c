/** `undefined` for what is no URL. Not `URL.canParse`: once it runs hot, Node 20's refuses hosts such as münchen.de. */
export function parseUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}
