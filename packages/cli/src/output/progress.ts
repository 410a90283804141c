const WIDTH = 24;
const REDRAW_INTERVAL = 100;

export interface Progress {
  /** Without a total that is still ahead, only the count is shown. */
  show(done: number, total: number | undefined): void;
  clear(): void;
}

function draw(done: number, total: number | undefined): string {
  if (total === undefined || done > total) return `${done} so far`;
  const bar = "█".repeat(Math.floor((WIDTH * done) / (total || 1))).padEnd(WIDTH, "░");
  return `${bar} ${done}/${total}`;
}

/** A progress bar on stderr, if that is a terminal. Clear it before writing anything else there. */
export function progressBar(): Progress {
  const isWanted = process.stderr.isTTY && process.env.TERM !== "dumb";
  let latest = "";
  let shown = "";
  let resting: NodeJS.Timeout | undefined;

  /** Counts come in bursts, a page at a time, and it is the last of a burst that must stay in view. */
  function redraw(): void {
    resting = undefined;
    if (latest === shown) return;
    shown = latest;
    process.stderr.write(`\r${shown}\x1b[K`);
    resting = setTimeout(redraw, REDRAW_INTERVAL).unref();
  }

  return {
    show(done, total) {
      if (!isWanted) return;
      latest = draw(done, total);
      if (!resting) redraw();
    },
    clear() {
      if (shown) process.stderr.write("\r\x1b[K");
      latest = "";
      shown = "";
    },
  };
}
