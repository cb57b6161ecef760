import type { Issue } from './error.js';

/** How much input a validator or parser takes. */
export interface Limits {
  /** Levels of nesting. 512 by default. */
  readonly maxDepth?: number;
  /** Characters or bytes of text. 256 Mi by default. */
  readonly maxLength?: number;
  /** How many issues are collected. 100 by default. */
  readonly maxIssues?: number;
}

export const MAX_DEPTH = 512;
export const MAX_LENGTH = 268_435_456;
export const MAX_ISSUES = 100;

export function tooDeepIssue(maxDepth: number): Issue {
  return {
    path: [],
    message: `is cyclic, or nested deeper than maxDepth (${maxDepth})`,
    expected: `at most ${maxDepth} levels of nesting`,
  };
}

export function tooLongIssue(maxLength: number): Issue {
  return {
    path: [],
    message: `the input is longer than maxLength (${maxLength})`,
    expected: `at most ${maxLength} characters or bytes`,
  };
}
