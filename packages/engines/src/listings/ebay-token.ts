import { type EngineRequest, type Io, type Reply, SearchError } from "@fossick/core";
import { asNumber, asRecord, asText, checkOption } from "../kit/index.ts";

/** A token is given up this long before its end, so that none runs out on its way. */
const MARGIN = 60_000;

const PRINTABLE_ASCII = /^[ -~]+$/;
/** Printable ASCII with no space, which is safe to put in a header. */
const TOKEN = /^[!-~]+$/;

interface Token {
  value: string;
  /** In milliseconds since the epoch. */
  expires: number;
}

export interface EbayAccount {
  secrets(): (string | undefined)[];
  /** As `io.send`, with a token. One that is refused is replaced, once. */
  send<T extends object>(io: Io, request: EngineRequest, read: (reply: Reply) => T): Promise<T>;
}

export const keysetRefused = (): SearchError =>
  new SearchError("auth", "the service refused the keyset", {
    remedy:
      "Check clientId and clientSecret (the command reads EBAY_CLIENT_ID and EBAY_CLIENT_SECRET). Sandbox keys need the sandbox's url.",
  });

function readToken(reply: Reply): Token {
  const body = asRecord(reply.json());
  const value = asText(body.access_token) ?? "";
  if (!TOKEN.test(value)) throw new SearchError("parse", "the reply holds no token");
  const seconds = asNumber(body.expires_in) ?? 0;
  return { value, expires: Date.now() + seconds * 1000 - MARGIN };
}

/** OAuth's client-credentials grant. Searches share the token as plain data, and never a request for one. */
export function ebayAccount(url: string, clientId: string, clientSecret: string): EbayAccount {
  const pair = `${clientId}:${clientSecret}`;
  const basic = PRINTABLE_ASCII.test(pair) ? btoa(pair) : undefined;
  let token: Token | undefined;

  async function currentToken(io: Io): Promise<string> {
    if (token && token.expires > Date.now()) return token.value;
    checkOption(basic, "clientId or clientSecret", "ASCII text on one line");
    const request = {
      url,
      form: { grant_type: "client_credentials", scope: "https://api.ebay.com/oauth/api_scope" },
      headers: { authorization: `Basic ${basic}` },
      auxiliary: true,
    };
    token = await io.send(request, readToken);
    return token.value;
  }

  /** Gives `undefined` if the token is refused. */
  async function attempt<T>(io: Io, request: EngineRequest, read: (reply: Reply) => T): Promise<T | undefined> {
    const used = await currentToken(io);
    const headers = { ...request.headers, authorization: `Bearer ${used}` };
    return io.send({ ...request, headers, answers: [401] }, (reply) => {
      if (reply.status !== 401) return read(reply);
      // Another search may have replaced it meanwhile.
      if (token?.value === used) token.expires = 0;
      return undefined;
    });
  }

  return {
    secrets: () => [clientSecret, token?.value, basic],
    async send(io, request, read) {
      const answer = (await attempt(io, request, read)) ?? (await attempt(io, request, read));
      if (answer) return answer;
      throw new SearchError("auth", "the service refused a new token", {
        status: 401,
        remedy: "Check that the keyset may use the Browse API.",
      });
    },
  };
}
