/** What users import. Generated code has its own entries, `/generated` and `/xml`. */
export { ValidationError } from './error.js';
export type { Issue, Path, Result } from './error.js';
export type { Limits } from './limits.js';
export type { TextInput } from './text.js';
