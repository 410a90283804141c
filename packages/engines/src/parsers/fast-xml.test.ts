import { conformanceChecks } from "@fossick/core/testing";
import { describe, expect, test, vi } from "vitest";
import { play, run } from "../../../../test/support/fixture.ts";
import { fixtures } from "../../../../test/support/fixtures.ts";
import { fastXml } from "./fast-xml.ts";
import { parserCases } from "./parser-cases.ts";
import { readXml } from "./read-xml.ts";

const parsers = { xml: fastXml };

test.each(parserCases.filter(({ kind }) => kind === "xml"))("$name", async ({ markup, read, expected }) => {
  expect(await readXml({ text: markup, parsers }).then(read, (error) => error.code)).toEqual(expected);
});

test.each([
  ["Windows line ends", '<r>\r\n<e k="1">a</e >\r\n<e/>\r\n</r>\r\n'],
  ["a > in an attribute", '<r><e k="a>b"/><e k=\'"\'></e></r>'],
  ["names that objects have", '<r><toString constructor="1" __proto__="2">a</toString></r>'],
  ["an instruction and empty CDATA", "<r>a<?php b ?><![CDATA[]]>c</r>"],
  ["a document type", '<!DOCTYPE r PUBLIC "-//Otter//EN" "r.dtd"><r>a</r>'],
])("reads %s as the default parser does", async (_name, text) => {
  const [fast, usual] = [await readXml({ text, parsers }), await readXml({ text })];
  const markupOf = (document: typeof fast) => document.select("r")[0].outerHtml().replaceAll("\r", "");
  expect(markupOf(fast)).toBe(markupOf(usual));
});

test.each([
  ["an unclosed element", "<r><e>1<br></e><e>2</e></r>"],
  ["a stray end tag", "<r><e>1</b></e><e>2</e></r>"],
  ["both, which cancel out", "<r><e>1<br></e><e>2</b></e></r>"],
  ["no element", "s3cret"],
  ["an unfinished tag", '<r key="s3cret'],
])("refuses %s, and quotes none of it", (_name, markup) => {
  expect(() => fastXml(markup)).toThrow(expect.objectContaining({ code: "parse", reason: expect.any(String) }));
  expect(() => fastXml(markup)).not.toThrow("s3cret");
});

test("called directly, it expands no declared entity", () => {
  expect(fastXml('<!DOCTYPE r [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]><r>&b;</r>').text()).toBe("&b;");
});

const XML_ENGINES = ["arxiv", "bing-news", "google-news", "open-search", "sru"];

describe.each(XML_ENGINES)("%s", (name) => {
  const fixture = new Map(fixtures).get(name);

  test("finds the same with it", async () => {
    const xml = vi.fn(fastXml);
    expect(await run(fixture, { parsers: { xml } }).all()).toEqual(await run(fixture).all());
    expect(xml).toHaveBeenCalled();
  });

  const { query, options, service, empty } = fixture;
  const sample = { query, options: { ...options, parsers }, fetch: play(service), empty: { fetch: play(empty) } };
  for (const check of conformanceChecks(fixture.create(), sample)) test(check.name, check.run);
});
