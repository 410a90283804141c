// An index may drop a stop word from one field and keep it in another. Then `the AND lord` misses a document whose
// title is "The Lord": the only field that could supply `the` doesn't have it. Spaces in place of AND would fix that,
// but Elasticsearch then wants every word in one field. So AND stays, and a word that may be a stop word gets a second
// way to match, together with a neighbour: `(the OR (the lord)) AND lord`. A field that drops `the` reads `(the lord)`
// as `lord`, and in an index that drops nothing the second way adds no document.

import { lazyPattern } from "@fossick/core/text";

/** Lucene's English stop words, which both servers use by default. */
const LUCENE_STOP_WORDS = `
  a an and are as at be but by for if in into is it no not of on or such that the their then there these they this
  to was will with`;

/** The commonest words of the stop lists for other languages, and of the larger ones for English. */
const OTHER_STOP_WORDS = `
  am do he i me my so up we im um zu es au ce de du en et il je la le ne ou un al el lo se su y da di e o os em na op te av og
  about after all any been before between can could did does from had has have her his how its off our out over she
  should than them those through under were what when where which while who why would you your
  aber als auch auf aus bei bis das dass dem den der des die durch ein eine einem einen einer eines gegen ich ihr ist
  mit nach nicht oder ohne sich sie sind und unter vom von vor war wie wir zum zur zwischen
  aux avec ces dans elle est ils les leur mais mon nous par pas pour que qui sans ses son sont sur une vous
  como con del desde entre esta este las los para pero por sin sobre sus una uno
  agli alla alle che dal dalla degli dei della delle dello gli nel nella non per sul sulla tra
  aos com dos nas nos pela pelo sem uma
  aan bij dat dit door een het met naar niet tot uit van voor zijn
  att det ett fra har med och som til till`;

/** A phrase, a range of dates, a bracket, or a word with its escapes and any field's name. */
const TOKEN = /"(?:\\.|[^"\\])*"?|\[[^[\]]*\]|[()]|(?:\\.|[^\s()"[\\])+/g;
/** A word, with any punctuation that the index will drop. */
const BARE_WORD = /* @__PURE__ */ lazyPattern("^([\\p{L}\\p{M}]+)(?:[,.;]|\\\\[:!?])?$", "u");
const FIELD_NAME = /^[^\\:"]+:/;
const WORDS = /* @__PURE__ */ lazyPattern("[\\p{L}\\p{N}\\p{M}]+", "gu");
const ASCII_LETTERS = /^[a-z]+$/;
const OPERATORS = ["AND", "OR", "NOT"];
const MOST_PARTNERS = 3;
/** How many tokens away a partner may stand. */
const REACH = 20;

interface Token {
  text: string;
  start: number;
  isExcluded: boolean;
}

const isListed = (word: string, list: string): boolean => list.split(/\s+/).includes(word);

/** The schema is not known, so this errs towards yes: any short word that is not in ASCII counts too. */
function mayBeStopWord(word: string): boolean {
  const isShort = word.length <= 4;
  return (
    (isShort && !ASCII_LETTERS.test(word)) || isListed(word, LUCENE_STOP_WORDS) || isListed(word, OTHER_STOP_WORDS)
  );
}

const isPrefix = ({ text }: Token): boolean => text.endsWith("*") && !text.endsWith("\\*");

/** The whole words that a token searches for. */
function wordsIn(token: Token): string[] {
  if (OPERATORS.includes(token.text) || token.text.startsWith("[") || isPrefix(token)) return [];
  return token.text.replace(FIELD_NAME, "").toLowerCase().match(WORDS()) ?? [];
}

/** Whether a token is one of several required terms. */
function isRequired(index: number, tokens: Token[]): boolean {
  const isBesideAnd = tokens[index - 1]?.text === "AND" || tokens[index + 1]?.text === "AND";
  return isBesideAnd && !tokens[index]?.isExcluded;
}

/** Other ways for a word to match, given the tokens around it, nearest first. */
function alternativesFor(word: string, neighbours: Token[]): string[] {
  const others = [...new Set(neighbours.flatMap(wordsIn))].filter(
    (other) => other !== word && !isListed(other, LUCENE_STOP_WORDS),
  );
  const surelyIndexed = others.filter((other) => !mayBeStopWord(other));
  const partners = [...new Set([...surelyIndexed, ...others])].slice(0, MOST_PARTNERS);
  if (partners.length > 0) return partners.map((partner) => `(${word} ${partner})`);

  // A prefix is not analysed, so it can't be paired. Beside prefixes alone, a certain stop word is only preferred.
  const prefix = neighbours.find(isPrefix);
  return prefix && isListed(word, LUCENE_STOP_WORDS) ? [prefix.text] : [];
}

/** The tokens around one, nearest first. */
function neighboursOf(index: number, tokens: Token[]): Token[] {
  const neighbours: (Token | undefined)[] = [];
  for (let distance = 1; distance <= REACH; distance++)
    neighbours.push(tokens[index + distance], tokens[index - distance]);
  return neighbours.filter((token) => token !== undefined).filter((token) => !token.isExcluded);
}

function tokensOf(query: string): Token[] {
  const matches = [...query.matchAll(TOKEN)];
  return matches.map((match, index) => ({
    text: match[0],
    start: match.index,
    isExcluded: matches[index - 1]?.[0] === "NOT",
  }));
}

/** Changes a query in Lucene's syntax so that a required stop word doesn't hide documents. */
export function excuseStopWords(query: string): string {
  const tokens = tokensOf(query);
  let changed = "";
  let copiedUpTo = 0;
  for (const [index, { text, start }] of tokens.entries()) {
    const word = BARE_WORD().exec(text)?.[1]?.toLowerCase();
    if (!word || OPERATORS.includes(text) || !mayBeStopWord(word) || !isRequired(index, tokens)) continue;
    const alternatives = alternativesFor(word, neighboursOf(index, tokens));
    if (alternatives.length === 0) continue;
    changed += `${query.slice(copiedUpTo, start)}(${[text, ...alternatives].join(" OR ")})`;
    copiedUpTo = start + text.length;
  }
  return changed + query.slice(copiedUpTo);
}
