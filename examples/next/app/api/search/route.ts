import { createSearchHandler } from "fossick/worker";
import { wiki } from "../../wiki";

const { ORIGIN = "http://localhost:3000", CURSOR_SECRET } = process.env;

const handler = createSearchHandler({
  engines: [wiki],
  origins: [ORIGIN],
  secret: CURSOR_SECRET,
  // Next.js gives a handler no peer address. A proxy in front adds the visitor's to the end of this header.
  rateLimit: { client: (request) => request.headers.get("x-forwarded-for")?.split(",").at(-1)?.trim() },
});

export type Endpoint = typeof handler;
export { handler as GET, handler as OPTIONS, handler as POST };
