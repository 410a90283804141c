// The OpenTelemetry recipe in the manual, as it stands there, with the real SDK.
import { readFileSync } from "node:fs";
import * as core from "@fossick/core";
import { merge } from "@fossick/research";
import * as api from "@opentelemetry/api";
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base";
import { transformSync } from "esbuild";
import { expect, onTestFinished, test, vi } from "vitest";
import { hit, overHttp } from "./support/listing.ts";

function loadRecipe() {
  const manual = readFileSync(new URL("../docs/errors-and-limits.md", import.meta.url), "utf8");
  const source = manual.split("\n## Traces\n")[1].split("```")[1].slice("ts".length);
  const module = { exports: {} as { tracedSearch(...given: unknown[]): Promise<unknown> } };
  const { code } = transformSync(source, { loader: "ts", format: "cjs" });
  new Function("module", "require", code)(module, (name: string) => (name === "fossick" ? core : api));
  return module.exports;
}

const SERVICES: Record<string, () => Promise<Response>> = {
  well: async () => Response.json({ hits: [hit(1)] }),
  busy: async () => new Response("", { status: 503, headers: { "retry-after": "0" } }),
  down: () => Promise.reject(new TypeError("refused")),
  silent: () => new Promise(() => {}),
};

test("every span closes, under its own search, however its request ends", async () => {
  const exporter = new InMemorySpanExporter();
  const processor = new SimpleSpanProcessor(exporter);
  const onStart = vi.spyOn(processor, "onStart");
  api.trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [processor] }));
  onTestFinished(() => api.trace.disable());

  const { tracedSearch } = loadRecipe();
  const [well, busy, down, silent] = Object.keys(SERVICES).map((name) =>
    overHttp(`https://${name}.example/`, { name }),
  );
  const kept = core.cached(well);
  const stop = new AbortController();
  const options = { pace: false, retries: 0, fetch: (url: string) => SERVICES[new URL(url).host.split(".")[0]]() };
  await tracedSearch(kept, "otter", options);
  const abortOnSending = () => new Promise(() => stop.abort());
  await Promise.allSettled([
    tracedSearch(merge([kept, down, silent], { deadline: 300 }), "otter", { ...options, limit: 1 }),
    tracedSearch(busy, "otter", { ...options, retries: 1 }),
    tracedSearch(silent, "otter", { ...options, timeout: 5 }),
    tracedSearch(silent, "otter", { ...options, fetch: abortOnSending, signal: stop.signal }),
  ]);

  await vi.waitFor(() => expect(exporter.getFinishedSpans()).toHaveLength(onStart.mock.calls.length));
  const spans = exporter.getFinishedSpans();
  const searches = spans
    .filter(({ name }) => name === "search")
    .map((parent) => {
      const children = spans.filter((span) => span.parentSpanContext?.spanId === parent.spanContext().spanId);
      const ends = children.map(({ attributes, status }) => status.message ?? attributes["http.response.status_code"]);
      const hits = parent.events.filter(({ attributes }) => attributes?.cached).map(() => "cached");
      return [...ends, ...hits].sort().join(" ");
    });
  expect(searches.sort()).toEqual(["200", "503 503", "aborted", "aborted cached network", "timeout"]);
});
