const HEADINGS = { measure: "Measure", fossick: "fossick", beside: "Beside", ratio: "Ratio" };

export function ms(time) {
  if (time < 10) return `${time.toFixed(2)} ms`;
  return `${time.toFixed(time < 100 ? 1 : 0)} ms`;
}

export const kb = (bytes) => `${(bytes / 1000).toFixed(1)} KB`;

/** A row of fossick's time beside another's, with the first as a multiple of the second. */
export const timeBeside = (measure, time, otherName, otherTime) => ({
  measure,
  fossick: ms(time),
  beside: `${otherName}: ${ms(otherTime)}`,
  ratio: `${(time / otherTime).toFixed(2)}×`,
});

const inBytes = (bytes) => (bytes < 1e6 ? kb(bytes) : `${(bytes / 1e6).toFixed(1)} MB`);

/** The same for sizes in bytes. */
export const sizeBeside = (measure, bytes, otherName, otherBytes) => ({
  measure,
  fossick: inBytes(bytes),
  beside: `${otherName}: ${inBytes(otherBytes)}`,
  ratio: `${(bytes / otherBytes).toFixed(2)}×`,
});

/** The name and time of the fastest of some contenders. */
export function fastestOf(times) {
  const [name] = Object.keys(times).sort((a, b) => times[a] - times[b]);
  return { name, time: times[name] };
}

/** Hands a section's rows to run.mjs. */
export const report = (rows) => console.log(JSON.stringify(rows));

export function markdownTable(rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  const columns = Object.keys(HEADINGS);
  const [head, ...body] = [HEADINGS, ...rows].map((row) => line(columns.map((column) => row[column] ?? "")));
  return [head, line(columns.map(() => "---")), ...body].join("\n");
}
