// V8 loads Unicode's tables to check a regular expression literal with \p{…}, even one that never runs. That would be an
// eighth of the time that an import takes. Made by a call, a pattern costs nothing until it is used.

function* literalsIn(node) {
  if (node?.regex) yield node;
  else if (node && typeof node === "object") for (const child of Object.values(node)) yield* literalsIn(child);
}

/** A rollup plugin. It moves no line, so the source map still fits. */
export const lateUnicode = {
  name: "late-unicode",
  transform(code) {
    if (!/\\p\{/i.test(code)) return null;
    let changed = code;
    for (const { start, end, regex } of [...literalsIn(this.parse(code))].sort((a, b) => b.start - a.start)) {
      if (!/\\p\{/i.test(regex.pattern)) continue;
      const call = `new RegExp(${JSON.stringify(regex.pattern)}, "${regex.flags}")`;
      changed = changed.slice(0, start) + call + changed.slice(end);
    }
    return { code: changed, map: null };
  },
};
