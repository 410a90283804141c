export { bingNews } from "./bing-news.ts";
export { googleNews } from "./google-news.ts";
