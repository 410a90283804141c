// What the best match knows of languages: which words say nothing, and which are forms of one word.
import { loadPart, wordsOf } from "@fossick/core/internal";

/** Its functions take words as `wordsOf` gives them. */
export interface Analysis {
  isStopWord(word: string): boolean;
  /** What the forms of a word share. */
  stemOf(word: string): string;
  /** The stems of a text's words, in order and without stop words. */
  termsOf(text: string): string[];
}

const ENGLISH_WORD = /^[a-z]+$/;

export async function loadAnalysis(): Promise<Analysis> {
  const [{ stemmer }, { stopwords }] = await loadPart(
    Promise.all([import("stemmer"), import("@orama/stopwords/english")]),
  );
  // The list lacks "a", and what is left of "it's" and "isn't" once they are split.
  const stopWords = new Set([...stopwords, "a", "s", "t"]);
  const isStopWord = (word: string): boolean => stopWords.has(word);

  function stemOf(word: string): string {
    // A stop word is a stem of its own, or `use` would be found in every `us`.
    if (isStopWord(word)) return `${word} (stop word)`;
    return ENGLISH_WORD.test(word) ? stemmer(word) : word;
  }

  const termsOf = (text: string): string[] => wordsOf(text).flatMap((word) => (isStopWord(word) ? [] : stemOf(word)));
  return { isStopWord, stemOf, termsOf };
}
