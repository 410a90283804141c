/**
 * A regular expression that is made on first use. V8 builds the character sets of every literal with a Unicode property
 * while it parses the file, so each import would pay for them all. Mark the call as pure, so that bundlers can drop it.
 * A source that is put together from parts is given as a function, since esbuild never drops such a template.
 */
export function lazyPattern(source: string | (() => string), flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(typeof source === "string" ? source : source(), flags);
    return pattern;
  };
}
