/** The words of a text. Mark a call at the top of a file as pure, or it stays in bundles that don't use it. */
export const wordSet = (words: string): Set<string> => new Set(words.split(/\s+/));
