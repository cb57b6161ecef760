/**
 * What generated code imports; not for use by hand. Compiled libraries go on importing these
 * names, so none may be removed or change its meaning.
 */
export { parseBase64, toBase64 } from './base64.js';
export { countCharacters, hasUniqueItems, isMultipleOf } from './constraints.js';
export { dateFromMillis, parseDate } from './dates.js';
export { isDateText, isDateTimeText, isEmail, isIpv4, isUri, isUuid } from './formats.js';
export { isBuiltin, isValidDate } from './kinds.js';
