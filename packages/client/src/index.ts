export type { Client, ClientPage, ClientSearch, ClientSearchOptions } from "./client-types.ts";
export { type ClientOptions, createClient } from "./create-client.ts";
export { type RemoteOptions, remote } from "./remote.ts";
