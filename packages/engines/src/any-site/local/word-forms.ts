import type { DocumentIndex } from "./document-index.ts";

/** What is known of the language. */
export interface Language {
  stem(word: string): string;
  stopWords: readonly string[];
}

const ENGLISH_WORD = /^[a-z]+$/;

/** Finds the other forms that the documents have of a word, such as `proxies` for `proxy`. */
export class WordForms {
  readonly #language: Language;
  readonly #stopWords: Set<string>;
  readonly #formsByStem = new Map<string, string[]>();

  constructor(index: DocumentIndex, language: Language) {
    this.#language = language;
    this.#stopWords = new Set(language.stopWords);
    for (const word of index.words()) {
      const stem = this.stemOf(word);
      this.#formsByStem.set(stem, [...this.formsOfStem(stem), word]);
    }
  }

  isStopWord(word: string): boolean {
    return this.#stopWords.has(word);
  }

  /** A stop word is a stem of its own, or `use` would be found in every `us`. */
  stemOf(word: string): string {
    if (this.isStopWord(word)) return `${word} (stop word)`;
    return ENGLISH_WORD.test(word) ? this.#language.stem(word) : word;
  }

  formsOfStem(stem: string): string[] {
    return this.#formsByStem.get(stem) ?? [];
  }

  formsOf(word: string): string[] {
    return this.formsOfStem(this.stemOf(word));
  }
}
