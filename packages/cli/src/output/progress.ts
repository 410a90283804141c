const WIDTH = 24;
const REDRAW_INTERVAL = 100;

/** A progress bar on stderr, if that is a terminal. Clear it before writing anything else there. */
export function progressBar(total: number): { show(done: number): void; clear(): void } {
  const wanted = process.stderr.isTTY && process.env.TERM !== "dumb";
  let shownAt: number | undefined;
  return {
    show(done) {
      if (!wanted || (shownAt !== undefined && performance.now() - shownAt < REDRAW_INTERVAL)) return;
      shownAt = performance.now();
      const bar = "█".repeat(Math.floor((WIDTH * done) / (total || 1))).padEnd(WIDTH, "░");
      process.stderr.write(`\r${bar} ${done}/${total}\x1b[K`);
    },
    clear() {
      if (shownAt !== undefined) process.stderr.write("\r\x1b[K");
      shownAt = undefined;
    },
  };
}
