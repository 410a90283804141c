// A merge's cursor remembers papers by keys made of their ids and titles. Never change the sample.

import { search } from "@fossick/core";
import { merge } from "@fossick/research";
import { expect, test } from "vitest";
import { listing } from "../support/listing.ts";

const CURSOR = "1zjlk-08W1tbW251bGwsIjAiXV0sMCwxLDAsIiJdLDAsMywwXQ-4Httrc7p7d10juBMTV0mTk_yY6basDbdOVUeIRa";

const PAPERS = [
  { title: "Otters in winter: a review", doi: "10.1000/supplement" },
  { title: "Kelp forests shelter young sea otters", authors: ["Müller K"], published: "2021", pages: "221-8" },
  { title: "Whiskers", pmid: "123" },
  { title: "Herons at night", doi: "10.1000/supplement" },
];

test("a cursor knows another database's listings of the three papers that it had delivered", async () => {
  const elsewhere = PAPERS.map((paper, i) => ({ ...paper, url: `https://elsewhere.example/${i}` }));
  const rest = await search(merge([listing(elsewhere)]), "otter", { cursor: CURSOR }).all();
  expect(rest).toMatchObject([{ title: "Herons at night", rank: 4 }]);
});
