// What the relay and the search endpoint have in common with their clients. For the other workspaces only.

export { callsEndpoint, callsSuggestions } from "./endpoints.ts";
export { serverAddress } from "./server-address.ts";
export {
  asText,
  exactKeys,
  FIELD_PARAMETERS,
  fieldsOf,
  NDJSON,
  NEWER_PARAMETERS,
  RELAYED,
  readError,
  writeError,
} from "./wire.ts";
