export type { Client, ClientOf, ClientPage, ClientSearch, ClientSearchOptions, EngineName } from "./client-types.ts";
export { type ClientOptions, createClient } from "./create-client.ts";
export { type RemoteOptions, remote } from "./remote.ts";
