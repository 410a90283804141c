import { resolve } from "node:path";
import { bundleSize, searchWith } from "../bundle-size.mjs";
import { kb, report } from "../support/table.mjs";

/** Each peer's smallest use. These are bundled and never run. Two of them need Node's own modules. */
const PEERS = [
  { name: "@plust/search-sdk", names: "{ webSearch, searxng }", platform: "browser" },
  { name: "ky", names: "{ default }", platform: "browser" },
  { name: "googlethis", names: "{ search }", platform: "node" },
  { name: "duck-duck-scrape", names: "{ search }", platform: "node" },
];

async function sizesWith(engine) {
  const source = searchWith(engine);
  return { esbuild: await bundleSize(source), rollup: await bundleSize(source, { bundler: "rollup" }) };
}

/** The larger of the two bundlers' sizes. `part` is "initial" or "total". */
const row = (measure, { esbuild, rollup }, part) => ({
  measure: `Bundle: ${measure}`,
  fossick: kb(Math.max(esbuild[part], rollup[part])),
});

async function peerRow({ name, names, platform }) {
  const from = resolve(import.meta.dirname, "..");
  const { total } = await bundleSize(`export ${names} from "${name}";`, { platform, from });
  return { measure: `Bundle of a peer, for ${platform}`, beside: `${name}: ${kb(total)}` };
}

const duckduckgo = await sizesWith("duckduckgo");
report([
  row("`search` + `wikipedia`", await sizesWith("wikipedia"), "total"),
  row("`search` + `duckduckgo`, fetched in a browser", duckduckgo, "initial"),
  row("`search` + `duckduckgo`, lazy chunks included", duckduckgo, "total"),
  ...(await Promise.all(PEERS.map(peerRow))),
]);
