/**
 * What generated code imports; not for use by hand. Compiled libraries go on importing these
 * names, so none may be removed or change its meaning.
 */
export { parseBase64, toBase64 } from './base64.js';
export { countCharacters, hasUniqueItems, isMultipleOf } from './constraints.js';
export { dateFromMillis, formatDate, parseDate } from './dates.js';
export { isDateText, isDateTimeText, isEmail, isIpv4, isUri, isUuid } from './formats.js';
export { isBuiltin, isValidDate } from './kinds.js';
export { matchesTemplate } from './templates.js';

export { fail, tooDeep, unknownKey, within } from './run.js';
export { bestFit, noteDropped } from './unions.js';
export { adapt, conceal, refuse, secretsIn, thrown } from './user-code.js';

export { inspect, validatorFor } from './inspector.js';
export { assertValid, createValidator } from './validator.js';

export { convert, delegate, duplicateKey, mapOfPairs, parseBigInt } from './codec.js';
export { createJsonCodec } from './json/codec.js';
export { decodeUnknown, encodeUnknown } from './json/dynamic.js';
export { escapeJson, giveUp } from './json/write.js';
