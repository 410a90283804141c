// Names are compared in lower case and without punctuation.
const SECRET_NAMES = ["key", "token", "cookie", "setcookie", "passwd", "wskey", "lgtoken", "csrfmiddlewaretoken"];
const SECRET_ENDINGS = ["password", "secret", "authorization"];
/** A `key` or a `token` is a secret after one of these. A `sortKey` or a `pageToken` is none. */
const KINDS_OF_KEY =
  "access api app auth authenticity bearer client csrf license login private refresh secret security session subscription user xsrf";

/** A header of a vendor's own, such as `X-Acme-Token`. */
const VENDOR_HEADER = /^x-.+-(key|token)$/i;

/** Whether a header, parameter or form field of this name holds a secret, as `api_key` and `Authorization` do. */
export function isSecretName(name: string): boolean {
  const letters = name.toLowerCase().replace(/[^a-z]/g, "");
  const kind = /^(.+)(?:key|token)$/.exec(letters)?.[1];
  if (kind && KINDS_OF_KEY.split(" ").some((known) => kind.endsWith(known))) return true;
  if (SECRET_ENDINGS.some((ending) => letters.endsWith(ending))) return true;
  return SECRET_NAMES.includes(letters) || VENDOR_HEADER.test(name);
}
