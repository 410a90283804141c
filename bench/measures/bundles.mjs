import { resolve } from "node:path";
import { bundleSize, CLIENT, CLIENT_AND_HOOK, searchWith } from "../bundle-size.mjs";
import { kb, report } from "../support/table.mjs";

/** Each peer's smallest use. These are bundled and never run. Two of them need Node's own modules. */
const PEERS = [
  { name: "@plust/search-sdk", names: "{ webSearch, searxng }", platform: "browser" },
  { name: "ky", names: "{ default }", platform: "browser" },
  { name: "googlethis", names: "{ search }", platform: "node" },
  { name: "duck-duck-scrape", names: "{ search }", platform: "node" },
];

/** The clients of search servers, which do the job of fossick's. */
const CLIENTS = [
  { name: "algoliasearch/lite", names: "{ liteClient }", platform: "browser" },
  { name: "meilisearch", names: "{ Meilisearch }", platform: "browser" },
];

async function sizesOf(source) {
  return { esbuild: await bundleSize(source), rollup: await bundleSize(source, { bundler: "rollup" }) };
}

/** The larger of the two bundlers' sizes. `part` is "initial" or "total". */
const row = (measure, { esbuild, rollup }, part) => ({
  measure: `Bundle: ${measure}`,
  fossick: kb(Math.max(esbuild[part], rollup[part])),
});

async function describePeer({ name, names, platform }) {
  const from = resolve(import.meta.dirname, "..");
  const { total } = await bundleSize(`export ${names} from "${name}";`, { platform, from });
  return `${name}: ${kb(total)}`;
}

async function peerRow(peer) {
  return { measure: `Bundle of a peer, for ${peer.platform}`, beside: await describePeer(peer) };
}

const twoEngines = (wrapper) => `
  import { ${wrapper}, search } from "fossick";
  import { duckduckgo, wikipedia } from "fossick/engines";
  console.log(await search(${wrapper}([duckduckgo(), wikipedia()]), "otters").all());
`;

/** What a wrapper adds to a program that searches the same engines one by one. */
async function wrapperRow(wrapper) {
  const apart = await bundleSize(`${searchWith("duckduckgo")} export { wikipedia } from "fossick/engines";`);
  const { initial } = await bundleSize(twoEngines(wrapper));
  return { measure: `Bundle: what \`${wrapper}\` adds`, fossick: kb(initial - apart.initial) };
}

const duckduckgo = await sizesOf(searchWith("duckduckgo"));
const clients = (await Promise.all(CLIENTS.map(describePeer))).join("; ");
const withHighlight = `${CLIENT_AND_HOOK} export { highlight } from "fossick/client";`;
report([
  { ...row("the client", await sizesOf(CLIENT), "total"), beside: clients },
  row("the client, with the box and the hook", await sizesOf(CLIENT_AND_HOOK), "total"),
  row("those, with `highlight`", await sizesOf(withHighlight), "total"),
  row("`search` + `wikipedia`", await sizesOf(searchWith("wikipedia")), "total"),
  row("`search` + `duckduckgo`, fetched in a browser", duckduckgo, "initial"),
  row("`search` + `duckduckgo`, lazy chunks included", duckduckgo, "total"),
  await wrapperRow("merge"),
  await wrapperRow("fallback"),
  ...(await Promise.all(PEERS.map(peerRow))),
]);
