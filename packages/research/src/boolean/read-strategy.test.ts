import { explain } from "@fossick/core";
import { arxiv, europePmc, pubmed } from "@fossick/engines";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { booleanQuery } from "./boolean-query.ts";

/** A semicolon marks a line break. */
const plan = (strategy: string, engine = pubmed()) => explain(engine, booleanQuery(strategy.replaceAll("; ", "\n")));

describe("lines", () => {
  test.each([
    "1. a[ti]; 2. b[ti]; 3. 1 OR 2",
    "#1 a[ti]; #2 b[ti]; #3 #1 OR #2",
    "#3 #1 OR #2; #2 b[ti]; #1 a[ti]",
    "#2 a[ti]; #5 b[ti]; #9 #2 OR #5",
    "1) a[ti]\r\n\r\n2) b[ti]\r\n3) (1 or #2)\r\n",
    "1\ta[ti]\t1,204; 2\tb[ti]\t88; 3\t1 OR 2\t1,290",
    "a[ti]; b[ti]; 1 OR 2",
    "a[ti]; b[ti]; # 1 OR # 2",
    "a[ti]; b[ti]; or 1-2",
    "1. a[ti]; 2. b[ti]; 3. OR/1-2",
    "#1 a[ti]; #2 b[ti]; #1 OR #2",
    "#3 Search: #1 OR #2; #2 Search: b[ti]; #1 Search: a[ti]",
    "1. a[ti]; 2. b[ti]; 3. 1 OR; 2",
    "1. (a[ti]; OR b[ti])",
    "a[ti] OR; b[ti]",
    "1     a.ti. (1204); 2     b.ti. [seals] (88); 3     or/1-2 (1290)",
    "1.a.ti; 2.b.ti; 3.or/1,2; 4.remove duplicates from 3",
    "a.ti. 1204; b.ti. (88; OR/1–2",
  ])("%j", (strategy) => {
    expect(plan(strategy)).toEqual({ ...plan("a[ti] OR b[ti]"), sent: "a[ti] OR b[ti]", lost: [] });
  });

  test("a number with a field, or a year, is a word", () => {
    expect(plan("a.ti.; b.ti.; (1 or 2).ti. and 1 and 2 and 2019").sent).toBe(
      "(1[ti] OR 2[ti]) AND a[ti] AND b[ti] AND 2019[tw]",
    );
  });

  test("a range of lines may stand among other terms", () => {
    expect(plan("a.ti.; b.ti.; c.ti.; (or/1-2) not 3").sent).toBe("(a[ti] OR b[ti]) NOT c[ti]");
  });

  test("an unused line is reported, even one that can't be read", () => {
    expect(plan('a[ti]; b"[ti]; c[ti]; 1 OR 3')).toMatchObject({
      sent: "a[ti] OR c[ti]",
      notes: [expect.stringMatching(/^line 2 is not used/)],
    });
  });

  test("what stands above the numbered lines does not shift them", () => {
    expect(plan("Database: Ovid MEDLINE; -----; 1 a.ti.; 2 b.ti.; 3 1 not 2")).toMatchObject({
      sent: "a[ti] NOT b[ti]",
      notes: [expect.stringContaining("Database")],
    });
  });

  test("lines that don't refer to each other are one search, with a note", () => {
    expect(plan("a[ti]; b[ti]")).toMatchObject({ sent: "a[ti] AND b[ti]", notes: [expect.stringContaining("as one")] });
  });

  test.each([
    ["a.ti.; 1 or 3", "line 2: 3 at position 6 names no earlier line"],
    ["a.ti.; or/1-999999999", "line 2: 2 at position 1 names no earlier line"],
    ["a.ti.; b.ti.; or/2-1", "line 3: 2-1 at position 1 is not a range"],
    ['1. a[ti]; 2. b"[ti]; 3. 1 OR 2; 4. 3', "line 2: the quote at position 5 is never closed"],
    ["a[ti]; #1[tiab]", "line 2: #1 at position 1 refers to another search"],
    ["a[ti]; b[ti]; #1OR#2", "line 3: #1OR#2"],
    [`a${"?b".repeat(13)}.ti.`, "over 12 wildcards"],
    ["a[ti]; b[ti]; 1 OR 2 345", "line 3: 2 345"],
    ["1. Population; otter[ti]; 2. Test; kelp[ti]", "the line after line 1 has no number"],
    ["1. a; 2. b; 2. c", "the line after line 2 is numbered 2"],
    ["1. a[ti] 2. b[ti] 3. 1 OR 2", "line 1 runs on into line 2"],
    ["a.ti.; b[ti]; 1 or 2", "line 2: [ti] at position 2 is not Ovid's"],
    ["a.ti.; Asthma/zz; 1 or 2", "line 2: Asthma/zz"],
    ["exp Wounds and Injuries/", "exp Wounds at position 1 is not a whole heading"],
    ["a.ti.; from 1 keep 1-4", "line 2: Ovid's"],
    ["a.ti.; limit 1 to ed=20190231-20200101", "line 2: 2019/02/31:2020/01/01"],
  ])("%j is refused", (strategy, message) => {
    const refusal = { code: "invalid-query", message: expect.stringContaining(message) };
    expect(() => plan(strategy)).toThrow(expect.objectContaining(refusal));
  });

  test("a strategy that doubles with each line is refused without being written out", () => {
    const doubling = Array.from({ length: 900 }, (_, i) => `${i + 1} ${i % 2 ? "or" : "and"} ${i + 1}`);
    expect(() => plan(["a.ti.", ...doubling].join("\n"))).toThrow(/^line \d\d: .*over 100000 characters/);
  });
});

describe("Ovid, for PubMed", () => {
  test.each([
    ["exp Otters/ or Sea Water/", 'Otters[mh] OR "Sea Water"[mh:noexp]'],
    ['exp *"Wounds and Injuries"/su [Surgery]', '"Wounds and Injuries/su"[majr]'],
    ["Otters/ exp", "Otters[mh]"],
    ["*Asthma/dt, pc", "Asthma/dt[majr:noexp] OR Asthma/pc[majr:noexp]"],
    ["exp Randomised Controlled Trial/", '"randomized Controlled Trial"[pt]'],
    ["kelp$.ti,ab,kf. or random:.tw or sea otter.mp.", 'kelp*[tiab] OR random*[tiab] OR "sea otter"[tw]'],
    ["otter.ti,ot. not (su.fs. or humans.sh.)", "(otter[ti] OR otter[tt]) NOT (su[sh:noexp] OR humans[mh:noexp])"],
    ["(PET/CT or 25(OH)D).ti. ab .", 'PET/CT[tiab] OR "25(OH)D"[tiab]'],
    ["(sea adj (otter$ or lion)).ti.", '"sea otter*"[ti] OR "sea lion"[ti]'],
    ["(kelp or knee adj3 (pain or ache)).ti.", 'kelp[ti] OR "knee pain"[ti:~2] OR "knee ache"[ti:~2]'],
    ["(2012* or 201301*).ed.", "2012[edat] OR 2013/01[edat]"],
    ['gout.mp.; limit 1 to yr="2010 - 2015"', "gout[tw] AND 2010:2015[dp]"],
    ["gout.mp.; limit 1 to ed=19460101-20180815", "gout[tw] AND 1946/01/01:2018/08/15[edat]"],
    [
      'gout.mp.; limit 1 to (humans and yr="2010 -Current" and (english language or french))',
      "gout[tw] AND humans[mh] AND 2010:3000[dp] AND (english[la] OR french[la])",
    ],
  ])("%s", (strategy, sent) => expect(plan(strategy)).toMatchObject({ sent, lost: [] }));

  test.each([
    ["(ankle adj2 sprain$).ti.", "ankle[ti] AND sprain*[ti]", /adj2.*widens/],
    ["a.ti. not (ankle adj2 sprain$).ti.", "a[ti] NOT (ankle[ti] AND sprain*[ti])", /adj2.*narrows/],
    ["tumo?r.ti. or child$2.ti.", "tumo*r[ti] OR child*[ti]", /tumo\?r.*widens.*child\*2.*widens/],
    ["h?emat$.ti.", "hemat*[ti] OR haemat*[ti] OR hoemat*[ti]", /h\?emat.*narrows/],
    ["rat$1.ti.", "rat[ti] OR rats[ti]", /rat\*1.*narrows/],
    ["$occlus$.ti.", "occlus*[ti]", /narrows/],
    ["otter.zz. or a.ti.", "otter[all] OR a[ti]", /\.zz\..*widens/],
    ["a.ti.; limit 1 to full text", "a[ti]", /the limit full text.*widens/],
    ["a.ti.; limit 1 to full text; 1 not 2", "a[ti]", /the limit full text.*widens/],
    ['a.ti.; limit 1 to "therapy (maximizes specificity)"', "a[ti] AND therapy/narrow[sb]", /may widen or narrow/],
  ])("%s is approximated", (strategy, sent, report) => {
    const { lost, ...rest } = plan(strategy);
    expect([rest.sent, lost.join()]).toEqual([sent, expect.stringMatching(report)]);
  });

  test("a field that is only a little wider gets a note, which does not throw under strict", () => {
    expect(plan("otter.ab.")).toMatchObject({
      sent: "otter[tiab]",
      lost: [],
      notes: [expect.stringMatching(/widens/)],
    });
  });
});

test("Ovid is translated for other engines", () => {
  const strategy = 'Otters/ph; tumo?r.ab.; or/1-2; exp animals/ not humans/; 3 not 4; limit 5 to yr="2010-2015"';
  expect(plan(strategy, europePmc()).sent).toBe(
    "(MESH:Otters OR ABSTRACT:tumor OR ABSTRACT:tumour) AND FIRST_PDATE:[2010-01-01 TO 2015-12-31]",
  );
  expect(plan("(sea adj otter).ti.; limit 1 to humans", arxiv()).sent).toBe('ti:"sea otter"');
});

test("any lines are read, with none of Ovid's syntax sent, or refused as invalid-query", () => {
  const pieces = [
    "(",
    ")",
    '"a b"',
    " otter",
    "$",
    "?",
    "/",
    ".ti.",
    ".yr.",
    " adj2 ",
    " or ",
    " not ",
    "\n",
    "1",
    "2",
  ];
  const texts = fc.array(fc.constantFrom(...pieces, "or/1-2", "limit 1 to ", "exp "), { maxLength: 9 });
  const property = fc.property(texts, fc.constantFrom(pubmed(), arxiv()), (parts, engine) => {
    let sent = "";
    try {
      sent = plan(`kelp.tw.\n${parts.join("")}`, engine).sent;
    } catch (error) {
      expect(error).toMatchObject({ code: "invalid-query" });
    }
    expect(sent).not.toMatch(/undefined| adj2 |\n/);
  });
  fc.assert(property, { numRuns: 1000, seed: 1 });
});
