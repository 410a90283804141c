import { SearchError } from "@fossick/core";
import { Cookie, canonicalDomain } from "tough-cookie";

// A cookie file is handled as Latin-1 text, a character for each byte, as HTTP headers are.

const HEADER = "# Netscape HTTP Cookie File";
const HTTP_ONLY = "#HttpOnly_";
/** The end of the year 9999, in seconds. */
const LAST_SECOND = 253_402_300_799;
const UTF_16_MARKS: Record<string, string> = { fffe: "utf-16le", feff: "utf-16be" };
const END_OF_FILE_MARK = "\x1a";

/** Two exports joined together have a byte-order mark in the middle. */
const MARKS_AND_INDENT = /^(\xef\xbb\xbf)*[ \t]*/;
const HOST_NAME = /^[\w.:[\]-]+$/;
const SECONDS_OR_NOTHING = /^(-?\d+(\.\d+)?)?$/;
const CONTROL_CHARACTER = /[^ -~\x80-\xff]/;

export interface CookieFile {
  cookies: Cookie[];
  /** Kept, since they may be the owner's notes. */
  comments: string[];
}

/** Windows editors add a byte-order mark, or save in UTF-16. */
export function decodeCookieFile(bytes: Buffer): string {
  const utf16 = UTF_16_MARKS[bytes.toString("hex", 0, 2)];
  const narrow = utf16 ? Buffer.from(new TextDecoder(utf16).decode(bytes)) : bytes;
  return narrow.toString("latin1");
}

/** `trim` would also take the byte 0xA0, which may be part of a letter in UTF-8. */
const trimSpaces = (field: string): string => field.replace(/^ +/, "").replace(/(?<! ) +$/, "");
const isTrue = (flag: string): boolean => flag.toUpperCase() === "TRUE";
const isFlag = (flag: string): boolean => isTrue(flag) || flag.toUpperCase() === "FALSE";

/** Gives the cookie, or what is wrong with the line. That never quotes the line, which may hold a session. */
function parseLine(line: string): Cookie | string {
  const httpOnly = line.startsWith(HTTP_ONLY);
  const fields = line.slice(httpOnly ? HTTP_ONLY.length : 0).split("\t");
  while (fields.length > 7 && !fields.at(-1)?.trim()) fields.pop();
  // curl takes six fields as a cookie with no value.
  if (fields.length < 6 || fields.length > 7) {
    return `it should have 7 fields separated by tabs, and has ${fields.length}`;
  }
  const [host = "", subdomains = "", path = "", secure = "", expiry = "", key = "", value = ""] =
    fields.map(trimSpaces);
  const domain = HOST_NAME.test(host) ? canonicalDomain(host) : undefined;
  if (!domain) return "its first field is not a host name";
  if (!isFlag(subdomains) || !isFlag(secure)) return "its second and fourth fields should be TRUE or FALSE";
  if (!path.startsWith("/")) return "its third field is not a path";
  if (!SECONDS_OR_NOTHING.test(expiry)) return "its fifth field is not a time in seconds";
  if (CONTROL_CHARACTER.test(key + value)) return "its name or value holds a control character";
  const seconds = Math.min(Number(expiry), LAST_SECOND);
  // Exporters mark a session cookie with 0, -1 or nothing.
  const expires = seconds > 0 ? new Date(seconds * 1000) : "Infinity";
  return new Cookie({
    domain,
    path,
    key,
    value,
    httpOnly,
    hostOnly: !isTrue(subdomains),
    secure: isTrue(secure),
    expires,
  });
}

const badLine = (number: number, path: string, problem: string): SearchError =>
  new SearchError("invalid-option", `line ${number} of the cookie file ${path} is not understood: ${problem}`, {
    remedy: "Mend or remove the line, or export the cookies in Netscape format. The file was left as it is.",
  });

export function parseCookieFile(text: string, path: string): CookieFile {
  const file: CookieFile = { cookies: [], comments: [] };
  for (const [index, written] of text.split(/\r\n|\r|\n/).entries()) {
    const line = written.replace(MARKS_AND_INDENT, "");
    if (!line || line === END_OF_FILE_MARK) continue;
    if (line.startsWith("#") && !line.startsWith(HTTP_ONLY)) {
      if (line !== HEADER) file.comments.push(line);
      continue;
    }
    const cookie = parseLine(line);
    if (typeof cookie === "string") throw badLine(index + 1, path, cookie);
    file.cookies.push(cookie);
  }
  return file;
}

/** Session cookies are written too, as curl writes them, since that is what carries a sign-in to the next process. */
export function printCookieFile({ cookies, comments }: CookieFile): string {
  const flag = (value: boolean): string => (value ? "TRUE" : "FALSE");
  const lines = cookies.flatMap((cookie) => {
    const { domain, hostOnly, path, secure, key, value, httpOnly } = cookie;
    const expires = cookie.expiryTime() ?? Infinity;
    // The format has no way to write a tab.
    if (expires <= Date.now() || CONTROL_CHARACTER.test(`${path}${key}${value}`)) return [];
    const host = `${httpOnly ? HTTP_ONLY : ""}${hostOnly ? "" : "."}${domain}`;
    const expiry = expires === Infinity ? 0 : Math.ceil(expires / 1000);
    return [host, flag(!hostOnly), path, flag(secure), expiry, key, value].join("\t");
  });
  return `${[HEADER, ...comments, "", ...lines].join("\n")}\n`;
}
