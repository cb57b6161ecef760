/**
 * What generated XML writers import; not for use by hand. Compiled libraries go on importing these
 * names, so none may be removed or change its meaning. Nothing here may import the reader.
 */
export { createWriter, flush } from './document.js';
export { conceal, refuse, within } from './faults.js';
export { checkName } from './names.js';
export { enter, writeInstance } from './nesting.js';
export {
  encodeWith,
  escapeAttribute,
  escapeText,
  formatBytes,
  formatDate,
  formatPrimitive,
} from './values.js';
