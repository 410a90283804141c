import { type Fixture, numbers, type Service, xml } from "../../../../../test/support/fixture.ts";
import { sru } from "./sru.ts";

export const field = (tag: string, parts: Record<string, string>, ind2 = " ") =>
  `<datafield tag="${tag}" ind1=" " ind2="${ind2}">${Object.entries(parts)
    .map(([code, text]) => `<subfield code="${code}">${text}</subfield>`)
    .join("")}</datafield>`;

export const marc = (n: number) => `<record xmlns="http://www.loc.gov/MARC21/slim">
  <controlfield tag="001">10${n}</controlfield>
  <controlfield tag="008">030101s2003    gw            000 0 ger  </controlfield>
  ${field("010", { a: `  200300000${n}` })}
  ${n === 1 ? field("020", { a: "207042779X (geb.)" }) + field("020", { a: "0596002068 (pbk.) :", z: "0340013818" }) : ""}
  ${field("050", { a: "QL737.C25", b: "M85 2003" })}${field("082", { a: "599/.769" })}
  ${field("100", { a: "Müller, Jörg,", d: "1950-" })}
  ${field("245", { a: `Otter am Fluß ${n} :`, b: "ein Führer /", c: "Jörg Müller." })}
  ${field("264", { b: "Druckerei" }, "3")}${field("264", { a: "Köln :", b: "Flußverlag,", c: "c2003." }, "1")}
  ${field("300", { a: "xii, 210 p. :" })}${field("520", { a: "Über Otter." })}
  ${field("650", { a: "Otters", z: "Germany." })}${field("700", { a: "Weiß, A. B." })}
</record>`;

export const envelope = (total: number, records: string[], after = "") =>
  xml(`<?xml version="1.0" encoding="UTF-8"?>
<zs:searchRetrieveResponse xmlns:zs="http://www.loc.gov/zing/srw/"><zs:version>1.1</zs:version>
<zs:numberOfRecords>${total}</zs:numberOfRecords>
<zs:records>${records.map((data) => `<zs:record><zs:recordData>${data}</zs:recordData></zs:record>`).join("")}</zs:records>
${after}</zs:searchRetrieveResponse>`);

const catalogue =
  (total: number): Service =>
  ({ params }) =>
    envelope(total, numbers(Number(params.startRecord) - 1, Number(params.maximumRecords), total).map(marc));

export const fixture: Fixture = {
  create: () => sru(),
  query: "otter",
  options: { pageSize: 3 },
  service: catalogue(5),
  empty: catalogue(0),
};
