// Making requests, and keeping secrets out of messages. For the other workspaces only.

export { formEncode } from "./build-request.ts";
export { decode } from "./decode.ts";
export { beginRequest } from "./emit.ts";
export { exchange } from "./exchange.ts";
export { findFetch, followRedirects } from "./follow-redirects.ts";
export { readBody, tooLarge } from "./read-body.ts";
export { HIDDEN, isSecretName, isWordLike, redact, secretsOf } from "./redact.ts";
export { isWall, ReceivedReply, retryAfter, statusError } from "./reply.ts";
export { withIo } from "./send.ts";
