import { isSecretName } from "@fossick/core/request";
import { headerOf, type Message } from "./har.ts";

/** A parameter of a query string or a form, or a leaf of a JSON body. */
export interface Field {
  name: string;
  value: string;
  /** Where a JSON leaf is. */
  path?: string;
  /** A number, a boolean or null, and so never a key. */
  literal?: boolean;
}

/** Stands for a secret of the caller's. With `-1`, `-2` and so on, for a token that the service handed out. */
export const REDACTED = "REDACTED";

/** Names that the core's own test for a secret's name leaves out. */
const FURTHER_SECRET_NAMES = new Set(["pass", "pwd", "auth", "appid", "sid", "sig", "signature"]);
const SESSION_ID = /sess(ion)?_?id$/;
/** A page token is a position, which a replay needs in order to tell pages apart. */
const POSITION_PREFIXES = ["next", "page", "paging", "pagination", "cursor", "continu", "resumption", "scroll", "sort"];
const STARTS_AS_JSON = /^\s*[[{]/;
const LOOKS_LIKE_FORM = /^[\w.-]+=\S*$/;

export function isSecretField(given: string): boolean {
  const name = given.toLowerCase();
  if (POSITION_PREFIXES.some((prefix) => name.startsWith(prefix))) return false;
  return isSecretName(given) || FURTHER_SECRET_NAMES.has(name) || SESSION_ID.test(name);
}

/** Decodes percent-escapes. What is not UTF-8 stays as it is written, so that different text stays different. */
export const percentDecode = (text: string): string =>
  text.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });

/** The same, where `+` stands for a space. */
export const formDecode = (text: string): string => percentDecode(text.replaceAll("+", " "));

export const formFields = (form: string): Field[] =>
  form
    .split("&")
    .filter(Boolean)
    .map((pair) => {
      const [name = "", ...value] = pair.split("=");
      return { name: formDecode(name), value: formDecode(value.join("=")) };
    });

/** The parameters of a URL, which may be relative, with those in its fragment. */
export function urlFields(url: string): Field[] {
  const pathEnd = url.search(/[?#]/);
  return pathEnd === -1 ? [] : formFields(url.slice(pathEnd + 1).replace("#", "&"));
}

function jsonFields(text: string): Field[] | undefined {
  const fields: Field[] = [];
  function visit(value: unknown, name: string, path: string): void {
    if (typeof value !== "object" || value === null) {
      fields.push({ name, path, value: `${value}`, literal: typeof value !== "string" });
      return;
    }
    // The items of a list go by the list's name.
    for (const [key, item] of Object.entries(value)) visit(item, Array.isArray(value) ? name : key, `${path}/${key}`);
  }
  try {
    visit(JSON.parse(text), "", "");
    return fields;
  } catch {
    return undefined;
  }
}

function multipartFields(text: string): Field[] {
  return text.split("\r\n--").flatMap((part) => {
    const [head = "", ...value] = part.split("\r\n\r\n");
    const name = /\bname="([^"]*)/.exec(head)?.[1];
    return name ? { name, value: value.join("\r\n\r\n") } : [];
  });
}

/** The fields of a form or of JSON; `undefined` for any other body. */
export function bodyFields(message: Message): Field[] | undefined {
  const { text } = message;
  const type = headerOf(message, "content-type").toLowerCase();
  if (STARTS_AS_JSON.test(text)) return jsonFields(text);
  if (type.includes("multipart/form-data")) return multipartFields(text);
  if (type.includes("urlencoded") || LOOKS_LIKE_FORM.test(text)) return formFields(text);
  return undefined;
}

export const isSecret = ({ name, literal }: Field): boolean => !literal && isSecretField(name);
