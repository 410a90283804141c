import * as fs from "node:fs";
import { dirname, resolve } from "node:path";
import { sleep } from "@fossick/core/internal";

/** A lock is held for milliseconds, so one this old was left by a process that died. */
const STALE_AFTER = 10_000;

const statOf = (path: string): fs.Stats | undefined => fs.statSync(path, { throwIfNoEntry: false });

/** A missing file is an empty one. */
export function readIfAny(path: string): Buffer {
  const stats = statOf(path);
  // Reading a pipe would hang, and saving would put a file in the place of a device.
  if (stats && !stats.isFile()) throw new Error("it is not a regular file");
  return stats ? fs.readFileSync(path) : Buffer.alloc(0);
}

/** Renaming over a link would cut it off from its target, which need not exist yet. */
function followLinks(path: string): string {
  if (statOf(path)) return fs.realpathSync(path);
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(dirname(path), fs.readlinkSync(path))) : path;
}

function takeLock(lock: string): number | undefined {
  try {
    return fs.openSync(lock, "wx", 0o600);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    const held = fs.lstatSync(lock, { throwIfNoEntry: false });
    if (held && Math.abs(Date.now() - held.mtimeMs) > STALE_AFTER) fs.rmSync(lock, { force: true });
    return undefined;
  }
}

/** The lock file is also the draft, so one rename both saves and unlocks. Synchronous, so that no exit falls inside. */
function tryUpdate(path: string, change: (bytes: Buffer) => Buffer): boolean {
  const lock = `${path}.lock`;
  const draft = takeLock(lock);
  if (draft === undefined) return false;
  // Another process takes the lock over if this one was suspended for long.
  const isOurs = (): boolean => statOf(lock)?.ino === fs.fstatSync(draft).ino;
  try {
    const before = readIfAny(path);
    const after = change(before);
    if (after.equals(before)) return true;
    if (statOf(path)) fs.accessSync(path, fs.constants.W_OK);
    fs.writeFileSync(draft, after);
    fs.fsyncSync(draft);
    if (!isOurs()) return false;
    fs.renameSync(lock, path);
    return true;
  } finally {
    if (isOurs()) fs.rmSync(lock);
    fs.closeSync(draft);
  }
}

/** Replaces a private file's contents atomically, one process at a time. If `change` throws, the file is untouched. */
export async function updateFile(path: string, change: (bytes: Buffer) => Buffer, signal?: AbortSignal): Promise<void> {
  const target = followLinks(path);
  fs.mkdirSync(dirname(target), { recursive: true, mode: 0o700 });
  while (!tryUpdate(target, change)) await sleep(2 + Math.random() * 20, [signal]);
}
