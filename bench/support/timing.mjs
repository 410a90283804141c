export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];

export const median = (values) => percentile(values, 0.5);

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));

/** Runs the contenders in turn, each round starting with another, and gives each one's outcomes after the warm-up. */
export async function interleave(contenders, { rounds, warmUp = 0 }) {
  const names = Object.keys(contenders);
  const outcomes = mapValues(contenders, () => []);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length];
      const outcome = await contenders[name]();
      if (round >= warmUp) outcomes[name].push(outcome);
    }
  }
  return outcomes;
}

/** Each contender's median time for one call, in milliseconds. */
export async function medianTimes(contenders, settings) {
  const timed = (work) => async () => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
  return mapValues(await interleave(mapValues(contenders, timed), settings), median);
}

/** Milliseconds on a CPU, of all the process's threads: the compiler's and the collector's count too. */
export async function cpuTimeOf(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}
