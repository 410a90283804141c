import { isSecretName } from "@fossick/core/internal";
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

/** A page token is a position, which a replay needs in order to tell pages apart. */
export const isSecretField = (name: string): boolean =>
  (isSecretName(name) || /^(pass|pwd|auth|appid|sid|sig|signature)$|sess(ion)?_?id$/i.test(name)) &&
  !/^(next|page|paging|pagination|cursor|continu|resumption|scroll|sort)/i.test(name);

/** Decodes percent-escapes. What is not UTF-8 stays as it is written, so that different text stays different. */
export const percentDecode = (text: string): string =>
  text.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });

export const formFields = (form: string): Field[] =>
  form
    .split("&")
    .filter(Boolean)
    .map((pair) => {
      const [name = "", ...value] = pair.replaceAll("+", " ").split("=");
      return { name: percentDecode(name), value: percentDecode(value.join("=")) };
    });

/** The parameters of a URL, which may be relative, with those in its fragment. */
export const urlFields = (url: string): Field[] => formFields(url.replace(/^[^?#]*.?/, "").replace("#", "&"));

function jsonFields(text: string): Field[] | undefined {
  const fields: Field[] = [];
  const visit = (value: unknown, name: string, path: string): void => {
    if (typeof value !== "object" || !value) {
      fields.push({ name, path, value: `${value}`, literal: typeof value !== "string" });
    } else
      for (const [key, item] of Object.entries(value)) visit(item, Array.isArray(value) ? name : key, `${path}/${key}`);
  };
  try {
    visit(JSON.parse(text), "", "");
    return fields;
  } catch {
    return undefined;
  }
}

/** The fields of a form or of JSON; `undefined` for any other body. */
export function bodyFields(message: Message): Field[] | undefined {
  const { text } = message;
  const type = headerOf(message, "content-type");
  if (/^\s*[[{]/.test(text)) return jsonFields(text);
  if (/multipart\/form-data/i.test(type)) {
    return text.split("\r\n--").flatMap((part) => {
      const [head = "", ...value] = part.split("\r\n\r\n");
      const name = /\bname="([^"]*)/.exec(head)?.[1];
      return name ? { name, value: value.join("\r\n\r\n") } : [];
    });
  }
  return /urlencoded/i.test(type) || /^[\w.-]+=\S*$/.test(text) ? formFields(text) : undefined;
}

export const isSecret = ({ name, literal }: Field): boolean => !literal && isSecretField(name);
