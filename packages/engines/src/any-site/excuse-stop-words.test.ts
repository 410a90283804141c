import { explain } from "@fossick/core";
import { expect, test } from "vitest";
import { solr } from "./solr.ts";

const sent = (query: string, text = "title body") =>
  explain(solr({ url: "https://solr.example/select", searchFields: { text, title: "name", date: "day" } }), query).sent;

test.each([
  ["The lord -video", "(The OR (the lord)) AND lord AND NOT video"],
  ['of, "sea otter"', '(of, OR (of sea) OR (of otter)) AND "sea otter"'],
  ["(der Herr) OR title:Ring", "((der OR (der herr) OR (der ring)) AND Herr) OR name:Ring"],
  ["the lor*", "(the OR lor*) AND lor*"],
  ["the end after:2020", "(the OR (the end)) AND end AND day:[2020-01-01T00:00:00Z TO *]"],
])("a required stop word in %s gets another way to match", (query, text) => expect(sent(query)).toBe(text));

test.each([
  ["sea otter", "sea AND otter"],
  ['"lord of the rings" book', '"lord of the rings" AND book'],
  ["otter -the -video", "otter AND NOT the AND NOT video"],
  ["the OR otter", "the OR otter"],
  ["to be", "to AND be"],
])("%s is left alone", (query, text) => expect(sent(query)).toBe(text));

test("one field has one analyser, and needs no help", () => expect(sent("the lord", "title^2")).toBe("the AND lord"));
