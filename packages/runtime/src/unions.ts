/** Finds the member of a union that only its structure gives away. */
import { adopt, createRun, isTooDeep, type Key, type Outcome, type Run, type Step } from './run.js';

/** Counts the keys of `data` that the member on trial has no place for. */
export function noteDropped({ trial }: Run, data: object, known: readonly string[]): void {
  if (!trial) return;
  const isDropped = ([key, value]: [string, unknown]): boolean =>
    value !== undefined && !known.includes(key);
  trial.dropped += trial.lastDropped = Object.entries(data).filter(isDropped).length;
}

/** How many of the value's own keys speak against a member. Of equals, the deeper fault is closer. */
function distanceOf({ issues, trial }: Outcome): number {
  // A tuple of another length has one issue, but no item of it was even looked at.
  if (issues[0]?.path.length === 0 && /^an array of \d/.test(issues[0].expected)) return Infinity;
  const keys = new Set(issues.map(({ path }) => path[0]));
  return keys.size + trial.lastDropped + 1 / (2 + (issues[0]?.path.length ?? 0));
}

function isBetter(a: Outcome, b: Outcome): boolean {
  if (a.issues.length === 0) return b.issues.length > 0 || a.trial.dropped < b.trial.dropped;
  return b.issues.length > 0 && distanceOf(a) < distanceOf(b);
}

function tryMembers(members: readonly Step[], data: unknown, outer: Run, depth: number): Outcome {
  const outcomes = outer.trial?.outcomes ?? new Map();
  let best: Outcome | undefined;
  // By index, which takes less stack than an iterator.
  for (let i = 0; i < members.length; i++) {
    const member = members[i] as Step;
    const trial = { dropped: 0, lastDropped: 0, outcomes };
    const run = createRun(outer.limits);
    run.trial = trial;
    const outcome = { value: member(data, run, undefined, depth), issues: run.issues, trial };
    if (run.faults ? run.issues.some(isTooDeep) : trial.dropped === 0) return outcome;
    if (!best || isBetter(outcome, best)) best = outcome;
  }
  return best as Outcome;
}

/**
 * The result of the member that fits and drops the fewest keys, or else the faults of the closest.
 * `union` identifies a recursive union, whose outcomes are remembered: each member would otherwise
 * try all members again on what the value holds, which takes exponential time.
 */
export function bestFit(
  members: readonly Step[],
  data: unknown,
  run: Run,
  key: Key,
  depth: number,
  union?: unknown,
): unknown {
  const outcomes = union && typeof data === 'object' ? run.trial?.outcomes : undefined;
  const known = outcomes?.get(union) ?? new Map<unknown, Outcome>();
  const outcome = known.get(data) ?? tryMembers(members, data, run, depth);
  outcomes?.set(union, known.set(data, outcome));
  if (run.trial) run.trial.dropped += outcome.trial.dropped;
  return outcome.issues.length > 0 ? adopt(run, key, outcome.issues) : outcome.value;
}
