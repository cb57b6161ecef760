/** The tests behind `@format`. Each takes linear time, since no pattern repeats a group freely. */
import { isCalendarDay, offsetOf } from './dates.js';

export function isEmail(text: string): boolean {
  return (
    /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-z\d-]+\.[a-z\d.-]+$/i.test(text) &&
    !/^\.|\.[.@]|@-|[.-]$/.test(text) &&
    !/\.-|-\./.test(text.slice(text.indexOf('@')))
  );
}

const URI =
  /^[a-z][a-z\d+.-]*:(?:\/\/(?:[\w.~%!$&'()*+,;=:-]*@)?(?:\[[\da-f:.]+\]|[\w.~%!$&'()*+,;=-]*)(?::\d*)?(?=[/?#]|$)|(?!\/\/|[?#]|$))[\w.~%!$&'()*+,;=:@/?-]*(?:#[\w.~%!$&'()*+,;=:@/?-]*)?$/i;

/** An absolute URI, by RFC 3986. */
export function isUri(text: string): boolean {
  return URI.test(text) && !/%(?![\da-f]{2})/i.test(text);
}

export function isUuid(text: string): boolean {
  return /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
}

export function isIpv4(text: string): boolean {
  return /^(?:(?:25[0-5]|(?:2[0-4]|1\d|[1-9])?\d)(?:\.(?!$)|$)){4}$/.test(text);
}

/** A day such as `2024-02-29`, by RFC 3339. */
export function isDateText(text: string): boolean {
  return (
    /^\d{4}-\d\d-\d\d$/.test(text) &&
    isCalendarDay(+text.slice(0, 4), +text.slice(5, 7), +text.slice(8))
  );
}

/** A time with its day and zone, by RFC 3339. */
export function isDateTimeText(text: string): boolean {
  const parts =
    /^(.{10})[T ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(Z|[+-]\d\d:\d\d)$/i.exec(text);
  if (!parts) return false;
  const [, day = '', hour, minute, second, zone] = parts;
  const minuteInUtc = (Number(hour) * 60 + Number(minute) - offsetOf(zone) + 1440) % 1440;
  // A leap second can only end a day.
  return isDateText(day) && (second === '60' ? minuteInUtc === 1439 : minuteInUtc >= 0);
}
