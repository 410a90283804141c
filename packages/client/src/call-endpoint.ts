import { type EngineRequest, type Io, type Reply, SearchError } from "@fossick/core";
import { amendError, fieldsOf, inBrowser, readError, statusError } from "@fossick/core/internal";

/** The statuses with which the endpoint reports a `SearchError`. */
const FAILURES = [400, 401, 403, 405, 408, 413, 429, 500, 502, 504];

/** A browser tells a page nothing about a refused origin. */
function withOriginHint(error: unknown): never {
  if (!(error instanceof SearchError) || error.code !== "network" || !inBrowser()) throw error;
  throw amendError(error, { remedy: "Check that the endpoint is running, and that its origins list this page's." });
}

/** Posts a form to a search endpoint. `read` gives `undefined` for an answer that is not of the form it expects. */
export async function callEndpoint<T>(
  io: Io,
  request: Pick<EngineRequest, "url" | "form" | "headers">,
  read: (body: Record<string, unknown>) => T | undefined,
): Promise<T> {
  /** The server's failure is returned, not thrown: the server has done the retrying and the backing off. */
  function readReply(reply: Reply): T | SearchError {
    const isJsonObject = reply.text.trimStart().startsWith("{");
    const body = isJsonObject ? fieldsOf(reply.json()) : {};
    const failure = readError(body.error);
    if (failure) return failure;
    if (reply.status >= 300) throw statusError(reply, true);
    const answer = read(body);
    if (answer !== undefined) return answer;
    throw new SearchError("parse", "the reply is not a search endpoint's", {
      remedy: "Check the url, and that createSearchHandler serves it.",
    });
  }

  const answer = await io.send({ ...request, answers: FAILURES, auxiliary: true }, readReply).catch(withOriginHint);
  if (answer instanceof SearchError) throw answer;
  return answer;
}
