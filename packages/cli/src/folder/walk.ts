import { lstatSync, readdirSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { describeError } from "../describe-error.ts";
import { UsageError } from "../problems.ts";

export interface FoundFile {
  /** Bytes, since a name need not be UTF-8. */
  path: Buffer;
  url: string;
  size: number;
  changed: Date;
}

const isPassedOver = (name: string): boolean => name.startsWith(".") || name === "node_modules";

const escapeName = (name: Buffer): string =>
  name
    .toString("latin1")
    .replace(/[^\w.~-]/g, (byte) => `%${Buffer.from(byte, "latin1").toString("hex").toUpperCase()}`);

export interface WalkOptions {
  isWanted(path: Buffer): boolean;
  /** Whether to follow the links below a root, which may lead out of it. */
  followLinks: boolean;
  /** Is told of what is left out. */
  skip(path: Buffer, why: string): void;
}

/**
 * The wanted files under `roots`, in a fixed order. Whatever can be reached in two ways comes once. A root may be a
 * file, of any name.
 */
export function walk(roots: string[], { isWanted, followLinks, skip }: WalkOptions): FoundFile[] {
  const found: FoundFile[] = [];
  const seen = new Set<string>();
  const links: { path: Buffer; url: string }[] = [];

  function visit(path: Buffer, url: string, isRoot = false): void {
    const stats = statSync(path, { bigint: true });
    const identity = `${stats.dev} ${stats.ino || url}`;
    const counts = isRoot || stats.isDirectory() || isWanted(path);
    if (!counts || seen.has(identity)) return;
    seen.add(identity);
    if (stats.isFile()) found.push({ path, url, size: Number(stats.size), changed: stats.mtime });
    else if (stats.isDirectory()) visitFolder(path, url);
    else skip(path, "it is not an ordinary file");
  }

  function visitFolder(path: Buffer, url: string): void {
    const separator = Buffer.from(`${path}`.endsWith(sep) ? "" : sep);
    const folderUrl = url.endsWith("/") ? url : `${url}/`;
    for (const name of readdirSync(path, "buffer").sort(Buffer.compare)) {
      if (isPassedOver(`${name}`)) continue;
      visitInner(Buffer.concat([path, separator, name]), folderUrl + escapeName(name), false);
    }
  }

  function visitInner(path: Buffer, url: string, followLink: boolean): void {
    try {
      // Links wait until the end, so that a file is known by its real name.
      if (!followLink && lstatSync(path).isSymbolicLink()) links.push({ path, url });
      else visit(path, url);
    } catch (error) {
      if (!followLink || isWanted(path)) skip(path, describeError(error));
    }
  }

  for (const root of roots) {
    try {
      visit(Buffer.from(root), pathToFileURL(resolve(root)).href, true);
    } catch (error) {
      throw new UsageError(`--dir ${root} can't be read: ${describeError(error)}.`);
    }
  }
  for (const { path, url } of links) {
    if (followLinks) visitInner(path, url, true);
    else skip(path, "it is a link");
  }
  return found;
}
