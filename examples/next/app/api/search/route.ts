import { mediawiki, wikipedia } from "fossick/engines";
import { createSearchHandler } from "fossick/worker";

const { ORIGIN = "http://localhost:3000", WIKI_URL, CURSOR_SECRET } = process.env;

const handler = createSearchHandler({
  engines: [WIKI_URL ? mediawiki({ url: WIKI_URL }) : wikipedia()],
  origins: [ORIGIN],
  secret: CURSOR_SECRET,
  // Next.js gives a handler no peer address. A proxy in front adds the visitor's to the end of this header.
  rateLimit: { client: (request) => request.headers.get("x-forwarded-for")?.split(",").at(-1)?.trim() },
});

export { handler as GET, handler as OPTIONS, handler as POST };
