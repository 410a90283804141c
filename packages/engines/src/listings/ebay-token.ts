import { type EngineRequest, type Io, type Reply, SearchError } from "@fossick/core";
import { asNumber, asRecord, asText, checkOption } from "../kit/index.ts";

/** A token is given up this long before its end, so that none runs out on its way. */
const MARGIN = 60_000;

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

/** OAuth's client-credentials grant. Searches share the token as plain data, and never a request for one. */
export function ebayAccount(url: string, clientId: string, clientSecret: string): EbayAccount {
  const pair = `${clientId}:${clientSecret}`;
  const basic = /^[ -~]+$/.test(pair) ? btoa(pair) : undefined;
  let token: { value: string; expires: number } | undefined;

  async function renew(io: Io): Promise<string> {
    checkOption(basic, "clientId or clientSecret", "ASCII text on one line");
    const request = {
      url,
      form: { grant_type: "client_credentials", scope: "https://api.ebay.com/oauth/api_scope" },
      headers: { authorization: `Basic ${basic}` },
      auxiliary: true,
    };
    token = await io.send(request, (reply) => {
      const body = asRecord(reply.json());
      const value = asText(body.access_token);
      if (!value || /[^!-~]/.test(value)) throw new SearchError("parse", "the reply holds no token");
      return { value, expires: Date.now() + (asNumber(body.expires_in) ?? 0) * 1000 - MARGIN };
    });
    return token.value;
  }

  return {
    secrets: () => [clientSecret, token?.value, basic],
    async send(io, request, read) {
      const attempt = (value: string): Promise<ReturnType<typeof read> | undefined> =>
        io.send(
          { ...request, headers: { ...request.headers, authorization: `Bearer ${value}` }, answers: [401] },
          (reply) => {
            if (reply.status !== 401) return read(reply);
            if (token?.value === value) token.expires = 0;
            return undefined;
          },
        );
      const current = async (): Promise<string> => (token && token.expires > Date.now() ? token.value : renew(io));
      const answer = (await attempt(await current())) ?? (await attempt(await current()));
      if (answer) return answer;
      throw new SearchError("auth", "the service refused a new token", {
        status: 401,
        remedy: "Check that the keyset may use the Browse API.",
      });
    },
  };
}
