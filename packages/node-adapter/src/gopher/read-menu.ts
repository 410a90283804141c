import { type EnginePage, type Hit, type Result, SearchError } from "@fossick/core";
import { decode } from "@fossick/core/request";

export interface GopherItem extends Result {
  /** The item's type: `0` for text, `1` for a menu, `7` for a search, `9` for a binary file, `h` for the web. */
  itemType: string;
}

// A menu is handled as Latin-1 text, a character for each byte, because a selector must go back byte for byte.

const INFORMATION = "i";
const ERROR = "3";
/** Another server's copy of the item before it. */
const MIRROR = "+";
const TERMINAL_SCHEMES: Record<string, string> = { "8": "telnet", T: "tn3270" };

const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;
const NEEDS_ESCAPE = /[^\w.~!$&'()*+,;=:@/-]/g;
/** The convention for a link that leaves Gopher. */
const OUTSIDE_LINK = /^\/?URL:/;
const HOST_NAME = /^[\w.:-]+$/;
const PORT = /^\d{1,5}$/;
/** Some servers report a failure as a line of text. */
const ERROR_IN_WORDS = /^i?Error: /;

/** Gopher names no encoding: today's servers use UTF-8, and RFC 1436 says Latin-1. */
function readable(binary: string): string {
  const bytes = Uint8Array.from(binary, (letter) => letter.charCodeAt(0));
  const text = new TextDecoder().decode(bytes);
  return text.includes("\ufffd") ? decode(bytes, "charset=latin1") : text;
}

const escapeByte = (byte: string): string => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;

function addressOf(type: string, [selector = "", host = "", writtenPort = ""]: string[]): string | undefined {
  if (OUTSIDE_LINK.test(selector)) return readable(selector.replace(OUTSIDE_LINK, ""));
  if (!HOST_NAME.test(host) || !PORT.test(writtenPort.trim())) return undefined;
  const server = host.includes(":") ? `[${host}]` : host;
  const port = Number(writtenPort);
  const terminalScheme = TERMINAL_SCHEMES[type];
  if (terminalScheme) return `${terminalScheme}://${server}:${port || 23}`;
  const authority = port === 70 ? server : `${server}:${port}`;
  return `gopher://${authority}/${(type + selector).replace(NEEDS_ESCAPE, escapeByte)}`;
}

function readItems(lines: string[]): Hit<GopherItem>[] {
  const hits: Hit<GopherItem>[] = [];
  for (const line of lines) {
    const itemType = line.charAt(0);
    if (itemType === INFORMATION || itemType === ERROR) continue;
    const [title = "", ...place] = line.slice(1).split("\t");
    const previous = hits.at(-1);
    const mirror = itemType === MIRROR && previous?.itemType ? addressOf(previous.itemType, place) : undefined;
    if (previous && mirror) previous.urls = [...(previous.urls ?? []), mirror];
    else hits.push({ url: addressOf(itemType, place), title: readable(title), itemType, raw: () => readable(line) });
  }
  return hits;
}

const isItem = (line: string): boolean => line.includes("\t");
const isError = (line: string): boolean => (line.startsWith(ERROR) && isItem(line)) || ERROR_IN_WORDS.test(line);

/** Reads a menu (RFC 1436). It is empty only if it is whole, and holds no error. */
export function readMenu(binary: string): EnginePage<GopherItem, number> {
  const all = binary.replace(BYTE_ORDER_MARK, "").split(/\r?\n/);
  const isWhole = all.includes(".");
  const lines = (isWhole ? all.slice(0, all.indexOf(".")) : all).filter((line) => line.trim());
  const hits = readItems(lines);
  const found = hits.filter(({ url }) => url).length;
  const hasError = lines.some(isError);
  if (hasError && found === 0) {
    throw new SearchError("http", "the server answered with an error", { remedy: "Check the selector in the url." });
  }
  if (!isWhole && lines.some(isItem) && (found === 0 || !binary.endsWith("\n"))) {
    throw new SearchError("network", "the menu was cut short", { passing: true });
  }
  if (found === 0 && (!isWhole || hits.length > 0)) throw new SearchError("parse", "the reply is not a Gopher menu");
  const warnings = [];
  if (hasError) warnings.push("the server reported an error among its results");
  if (!isWhole) warnings.push("the menu lacks its last line, so it may have been cut short");
  return { hits, total: warnings.length === 0 ? found : undefined, warnings };
}
