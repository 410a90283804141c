// What starting Solr and OpenSearch have in common.
import { setTimeout as sleep } from "node:timers/promises";

/** A test's server is too short-lived for the optimising compiler to earn its time. */
export const QUICK_JVM = "-XX:TieredStopAtLevel=1";

export async function postJson(url: string, body: string, method = "POST") {
  const response = await fetch(url, { method, body, headers: { "content-type": "application/json" } });
  const text = await response.text();
  if (!response.ok) throw new Error(`${url} gave ${response.status}: ${text}`);
  return JSON.parse(text);
}

/** These servers open their port before they can answer. Repeats `attempt` until it works, or else stops the server. */
export async function untilReady(server: { stop(): void }, attempt: () => Promise<unknown>) {
  const deadline = Date.now() + 180_000;
  while (true) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) {
        server.stop();
        throw error;
      }
      await sleep(500);
    }
  }
}
