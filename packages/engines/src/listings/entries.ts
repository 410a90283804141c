import type { CatalogueEntry } from "../kit/index.ts";
import { ebay } from "./ebay.ts";

export const ebayEntry: CatalogueEntry = {
  name: "ebay",
  group: "listings",
  summary: "Active listings on eBay, auctions included",
  variables: ["EBAY_CLIENT_ID", "EBAY_CLIENT_SECRET"],
  terms:
    "Needs a developer keyset, whose secret must not reach a browser, and has a daily limit of calls. No recording holds an auction, so those fields rest on the documentation.",
  evidence: { recordings: "2020-03 to 2023-07" },
  knownQuery: "iphone",
  create: ({ url, env }) => ebay({ url, clientId: env?.EBAY_CLIENT_ID, clientSecret: env?.EBAY_CLIENT_SECRET }),
};
