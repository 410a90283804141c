/**
 * A regular expression that is made on first use. V8 builds the character sets of every literal with a Unicode property
 * while it parses the file, so each import would pay for them all. Mark the call as pure, so that bundlers can drop it.
 */
export function lazyPattern(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, flags);
    return pattern;
  };
}
