import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort, packageFile, scratchFolder, startServer } from "./debian.ts";

const marcRecord = ({ id, title }) => `<record><leader>00000nam a2200000 a 4500</leader>
<controlfield tag="001">${id}</controlfield>
<datafield tag="245" ind1="0" ind2="0"><subfield code="a">${title}</subfield></datafield></record>`;

/**
 * A real Zebra over the given books, or else the Library of Congress records in its Debian examples.
 * It speaks SRU at `${url}/Default`, and a word with no index searches titles.
 */
export async function startZebra(books?: { id: number; title: string }[]) {
  const [folder, port] = [scratchFolder(), await freePort()];
  const run = (command: string, ...args: string[]) => execFileSync(command, args, { cwd: folder, stdio: "pipe" });
  const files = (ending: string) => readdirSync(folder).filter((name) => name.endsWith(ending));
  const edit = (name: string, from: RegExp, to: string) =>
    writeFileSync(join(folder, name), readFileSync(join(folder, name), "latin1").replace(from, to), "latin1");

  cpSync(packageFile("idzebra-2.0-examples", "examples/marcxml"), folder, { recursive: true, dereference: true });
  cpSync(packageFile("libyaz-dev", "pqf.properties"), join(folder, "cql.txt"), { dereference: true });
  for (const name of files(".gz")) run("gunzip", name);
  for (const name of files(".xsl")) {
    // As shipped, the stylesheets import from the web, and ISBNs are indexed as numbers.
    edit(name, /href="http[^"]*\/MARC21slimUtils/g, 'href="MARC21slimUtils');
    edit(name, /"ISBN:n"/g, '"ISBN:w"');
  }
  edit("zebra.cfg", /^modulePath:.*/m, `modulePath: ${packageFile("libidzebra-2.0-mod-dom", "/modules")}`);
  edit("cql.txt", /^index\.cql\.serverChoice.*/m, "index.cql.serverChoice = 1=4");
  writeFileSync(
    join(folder, "sru.xml"),
    `<yazgfs><listen id="l">tcp:127.0.0.1:${port}</listen>
<server listenref="l"><config>zebra.cfg</config><cql2rpn>cql.txt</cql2rpn></server></yazgfs>`,
  );
  run("zebraidx", "init");
  if (books) {
    const records = books.map(marcRecord).join("");
    writeFileSync(
      join(folder, "books.xml"),
      `<collection xmlns="http://www.loc.gov/MARC21/slim">${records}</collection>`,
    );
    run("zebraidx", "update", "books.xml");
  } else {
    run("zebraidx", "update", "collection-opera-43.xml", "collection-sandburg-1.xml");
  }
  return startServer(["zebrasrv", "-f", "sru.xml"], port, { folder });
}
