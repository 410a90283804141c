// htmlparser2's own tokenizer reads a character at a time, which is slow until the runtime has compiled it, and dear to
// compile. This one stands in for it while the markup is ordinary, and hands it the rest from the first oddity on.
import { Tokenizer, type TokenizerCallbacks } from "htmlparser2";
import { endOfAttributes, endOfComments, endOfTagName } from "./ordinary-tags.ts";

type TokenizerOptions = ConstructorParameters<typeof Tokenizer>[0];

/** Inside these, a tag or a comment is only text. */
const HOLDS_ONLY_TEXT = new Set(["script", "style", "title", "textarea", "xmp", "iframe", "noembed", "noframes"]);

/** Whether what follows a start tag reads the same as text and as markup. Nothing ends `<plaintext>`. */
function hasOrdinaryContent(name: string, markup: string, contentStart: number): boolean {
  if (!HOLDS_ONLY_TEXT.has(name)) return name !== "plaintext";
  return markup.startsWith(`</${name}>`, markup.indexOf("<", contentStart));
}

/** The parser, for a tokenizer that begins `offset` characters into the markup. */
function shifted(parser: TokenizerCallbacks, offset: number): TokenizerCallbacks {
  return {
    ontext: (start, end) => parser.ontext(offset + start, offset + end),
    ontextentity: (codePoint, end) => parser.ontextentity(codePoint, offset + end),
    onopentagname: (start, end) => parser.onopentagname(offset + start, offset + end),
    onattribname: (start, end) => parser.onattribname(offset + start, offset + end),
    onattribdata: (start, end) => parser.onattribdata(offset + start, offset + end),
    onattribentity: (codePoint) => parser.onattribentity(codePoint),
    onattribend: (quote, end) => parser.onattribend(quote, offset + end),
    onopentagend: (end) => parser.onopentagend(offset + end),
    onselfclosingtag: (end) => parser.onselfclosingtag(offset + end),
    onclosetag: (start, end) => parser.onclosetag(offset + start, offset + end),
    oncomment: (start, end, closerLength) => parser.oncomment(offset + start, offset + end, closerLength),
    oncdata: (start, end, closerLength) => parser.oncdata(offset + start, offset + end, closerLength),
    ondeclaration: (start, end) => parser.ondeclaration(offset + start, offset + end),
    onprocessinginstruction: (start, end) => parser.onprocessinginstruction(offset + start, offset + end),
    onend: () => parser.onend(),
    isInForeignContext: () => parser.isInForeignContext?.() ?? false,
  };
}

/**
 * For the `Tokenizer` option of a parser that is given a whole page in one `write`. It reports no attributes of an
 * ordinary tag, so that they can be read from the markup when they are wanted.
 */
export class PatternTokenizer {
  /** The parser writes only to a tokenizer that is running. */
  readonly running = true;
  readonly #options: TokenizerOptions;
  readonly #parser: TokenizerCallbacks;
  #read = 0;

  constructor(options: TokenizerOptions, parser: TokenizerCallbacks) {
    this.#options = options;
    this.#parser = parser;
  }

  write(markup: string): void {
    this.#readText(markup);
    while (this.#readTagOrComments(markup)) this.#readText(markup);
    if (this.#read === markup.length) return;
    new Tokenizer(this.#options, shifted(this.#parser, this.#read)).write(markup.slice(this.#read));
  }

  #readText(markup: string): void {
    const nextTag = markup.indexOf("<", this.#read);
    const end = nextTag < 0 ? markup.length : nextTag;
    if (end > this.#read) this.#parser.ontext(this.#read, end);
    this.#read = end;
  }

  // Each of these gives `false`, and reads nothing, at an oddity or at the end.

  #readTagOrComments(markup: string): boolean {
    const nameEnd = endOfTagName(markup, this.#read);
    if (nameEnd === this.#read) return this.#readComments(markup);
    const isEndTag = markup[this.#read + 1] === "/";
    return isEndTag ? this.#readEndTag(markup, nameEnd) : this.#readStartTag(markup, nameEnd);
  }

  #readStartTag(markup: string, nameEnd: number): boolean {
    const nameStart = this.#read + "<".length;
    const attributesEnd = endOfAttributes(markup, nameEnd);
    const isSelfClosing = markup[attributesEnd] === "/";
    const bracket = isSelfClosing ? attributesEnd + 1 : attributesEnd;
    if (markup[bracket] !== ">") return false;
    if (!hasOrdinaryContent(markup.slice(nameStart, nameEnd).toLowerCase(), markup, bracket)) return false;

    this.#parser.onopentagname(nameStart, nameEnd);
    if (isSelfClosing) this.#parser.onselfclosingtag(bracket);
    else this.#parser.onopentagend(bracket);
    this.#read = bracket + 1;
    return true;
  }

  #readEndTag(markup: string, nameEnd: number): boolean {
    if (markup[nameEnd] !== ">") return false;
    this.#parser.onclosetag(this.#read + "</".length, nameEnd);
    this.#read = nameEnd + 1;
    return true;
  }

  #readComments(markup: string): boolean {
    const end = endOfComments(markup, this.#read);
    if (end === this.#read) return false;
    this.#parser.oncomment(this.#read, end - 1, 0);
    this.#read = end;
    return true;
  }
}
