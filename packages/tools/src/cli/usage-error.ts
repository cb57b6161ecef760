/** A fault in the command line, as opposed to one in the user's code. */
export class UsageError extends Error {}
