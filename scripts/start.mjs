// `npm start`: the command with your arguments, or with none a search of this repository's own docs.
import { existsSync } from "node:fs";
import { resolve } from "node:path";

const isDemo = process.argv.length === 2;
// npm runs scripts in the package's root, but paths in the arguments are meant from where it was called.
process.chdir(isDemo ? resolve(import.meta.dirname, "..") : (process.env.INIT_CWD ?? "."));

if (isDemo) {
  const places = ["README.md", "docs"].filter(existsSync).flatMap((path) => ["--dir", path]);
  process.argv.push(...places, "--match", "best", "-n", "5", "resuming", "searches");
  console.log(`Searching fossick's own docs, offline:\n  npm start -- ${process.argv.slice(2).join(" ")}\n`);
}

await import("../dist/cli.js");

if (isDemo) {
  console.log('\nSearch the web:  npm start -- "lighthouse keepers"');
  console.log("In a browser:    npm run playground\nEvery option:    npm start -- --help");
}
