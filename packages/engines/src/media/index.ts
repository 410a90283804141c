export { type OpenverseImage, openverse } from "./openverse.ts";
export { type PeertubeOptions, type PeertubeVideo, peertube } from "./peertube.ts";
export { type YoutubeOptions, type YoutubeVideo, youtube } from "./youtube.ts";
