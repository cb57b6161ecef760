// Times the contestants of one race, interleaved, so that a noisy moment hits them all alike.
const BATCH_NS = 10e6;

/** Results are stored here, or the compiler could skip the work that makes them. */
const escaped = new Array(16).fill(null);
let loops = 0;

/** Each contestant gets a loop compiled for it alone: a shared one would be slow for all but the first. */
function loopFor(run, inputs) {
  const source = `return function loop${loops++}(count) {
    const start = process.hrtime.bigint();
    for (let i = 0, next = 0; i < count; i++) {
      escaped[i & 15] = run(inputs[next]);
      if (++next === inputs.length) next = 0;
    }
    return Number(process.hrtime.bigint() - start);
  }`;
  return new Function('run', 'inputs', 'escaped', source)(run, inputs, escaped);
}

/** How many calls fill a batch, found while warming up. */
function calibrate(loop) {
  let count = 1;
  for (let spent = 0; spent < 10 * BATCH_NS;) {
    const time = loop(count);
    spent += time;
    count = Math.max(1, Math.min(count * 4, Math.round((count * BATCH_NS) / Math.max(time, 1))));
  }
  return count;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Checks every answer, then gives each contestant's median time and its median ratio to the first. */
function runRace({ name, inputs, contestants, check, goals = {}, scaling }, rounds) {
  const entries = Object.entries(contestants).map(([label, contestant]) => {
    const { run, prepare = (input) => input } =
      typeof contestant === 'function' ? { run: contestant } : contestant;
    const prepared = inputs.map((input) => prepare(input));
    try {
      prepared.forEach((input, i) => check(run(input), inputs[i], label));
    } catch (cause) {
      throw new Error(`${label} gives a wrong answer in "${name}"`, { cause });
    }
    const loop = loopFor(run, prepared);
    return { label, loop, count: calibrate(loop), times: [] };
  });

  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const { loop, count, times } = entries[(round + turn) % entries.length];
      times.push(loop(count) / count);
    }
  }

  const [ours] = entries;
  const results = entries.map(({ label, times }) => ({
    label,
    nanoseconds: median(times),
    ratio: median(times.map((time, round) => time / ours.times[round])),
    goal: goals[label],
  }));
  return { name, results, scaling };
}

module.exports = { median, runRace };
