// Serves the built page and the edge function from Node, for work on your own machine.
import { readFile } from "node:fs/promises";
import { serve } from "fossick/node";
import worker from "./edge/worker.js";

const { PORT = "3000" } = process.env;
const env = { ORIGIN: `http://127.0.0.1:${PORT}`, ...process.env };

const FILES = {
  "/": ["index.html", "text/html"],
  "/main.js": ["main.js", "text/javascript"],
  "/style.css": ["style.css", "text/css"],
};

async function route(request, info) {
  const [name, type] = FILES[new URL(request.url).pathname] ?? [];
  if (!name) return worker.fetch(request, env, info);
  const file = await readFile(new URL(`public/${name}`, import.meta.url));
  return new Response(file, { headers: { "content-type": `${type}; charset=utf-8` } });
}

const { url } = await serve(route, { port: Number(PORT) });
console.log(`Open ${url}/`);
