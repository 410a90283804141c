import { arxiv, googleNews } from "../../dist/engines.js";
import { feedPeers } from "../peers/feeds.mjs";
import { pageSource } from "../support/pages.mjs";
import { parseRace } from "../support/parse-race.mjs";
import { fastestOf, report, timeBeside } from "../support/table.mjs";

async function againstFasterPeer(create) {
  const { fossick, ...peers } = await parseRace([create], feedPeers);
  const peer = fastestOf(peers);
  return timeBeside(`\`${create().name}\` to results, ${pageSource} feeds`, fossick, peer.name, peer.time);
}

report([await againstFasterPeer(arxiv), await againstFasterPeer(googleNews)]);
