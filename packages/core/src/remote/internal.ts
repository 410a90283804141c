// What the relay and the search endpoint share with their clients.
export { callsEndpoint, callsSuggestions, everyEngine } from "./endpoints.ts";
export { RELAYED, writeError } from "./wire.ts";
