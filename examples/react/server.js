import { readFile } from "node:fs/promises";
import { mediawiki, wikipedia } from "fossick/engines";
import { serve } from "fossick/node";
import { createSearchHandler } from "fossick/worker";

const { PORT = "3000", WIKI_URL } = process.env;

const endpoint = createSearchHandler({
  engines: [WIKI_URL ? mediawiki({ url: WIKI_URL }) : wikipedia()],
  origins: [`http://127.0.0.1:${PORT}`, `http://localhost:${PORT}`],
});

const file = (name, type) => async () =>
  new Response(await readFile(new URL(`public/${name}`, import.meta.url)), { headers: { "content-type": type } });

const routes = {
  "/": file("index.html", "text/html"),
  "/main.js": file("main.js", "text/javascript"),
  "/style.css": file("style.css", "text/css"),
  "/api/search": endpoint,
};

function route(request, info) {
  const handler = routes[new URL(request.url).pathname];
  return handler ? handler(request, info) : new Response("Not found", { status: 404 });
}

const { url } = await serve(route, { port: Number(PORT) });
console.log(`Open ${url}/`);
