type Unlisted<Options, Names extends readonly unknown[]> = Exclude<keyof Options, Names[number]>;

/** Makes it a type error to leave a name out, so that the list can't fall behind the type. */
type AllOf<Options, Names extends readonly unknown[]> = [Unlisted<Options, Names>] extends [never]
  ? Names
  : { addToThisList: Unlisted<Options, Names> };

/**
 * Logs the options that a factory does not have, such as a misspelt one, or a `where` that was meant for a search.
 * It doesn't throw, since programs with stray options have always run, and it shows no value, which may be a key.
 *
 * @example reportUnknownOptions("notes", options, ["url", "apiKey"]);
 */
export function reportUnknownOptions<Options extends object, const Names extends readonly string[]>(
  owner: string,
  options: Options | undefined,
  known: Names & AllOf<Options, Names>,
): void {
  const unknown = Object.entries(options ?? {}).filter(([name, value]) => value !== undefined && !known.includes(name));
  if (unknown.length === 0) return;
  console.warn(
    `fossick: ${owner} has no option ${unknown.map(([name]) => name).join(" or ")}, and ignores it. ` +
      `It takes { ${known.join(", ")} }. To fix where, params or headers for an engine, use scoped().`,
  );
}
