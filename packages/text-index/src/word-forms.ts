import type { Analysis } from "./analysis.ts";
import type { DocumentIndex } from "./document-index.ts";

/** Finds the other forms that the documents have of a word, such as `proxies` for `proxy`. */
export class WordForms {
  readonly #analysis: Analysis;
  readonly #formsByStem = new Map<string, string[]>();

  constructor(index: DocumentIndex, analysis: Analysis) {
    this.#analysis = analysis;
    for (const word of index.words()) this.#formsByStem.set(analysis.stemOf(word), [...this.formsOf(word), word]);
  }

  isStopWord(word: string): boolean {
    return this.#analysis.isStopWord(word);
  }

  formsOf(word: string): string[] {
    return this.#formsByStem.get(this.#analysis.stemOf(word)) ?? [];
  }
}
