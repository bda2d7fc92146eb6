import { scaled, type Unit, unitOf } from './units.ts';

const ON_A_CLOCK = /^(?:(\d+) days?,? |(\d+)\.(?=\d\d:\d\d:))?(\d+):([0-5]?\d)(?::([0-5]?\d(?:[.,]\d+)?))?$/;
const PART = /(\d+(?:[.,]\d{1,2}(?!\d)|\.\d+)?) ?(\p{L}+)[., ]*/guy;

/** Returned for "12:30" when nothing says whether that is hours and minutes, or minutes and seconds. */
export const TWO_PARTS = 'two parts';

/** The seconds in "0:19:05", "19 min", "1h 5m" or "PT19M", or NaN. */
export function secondsOfSpan(written: string, unit: Unit): number | typeof TWO_PARTS {
  const text = written.slice(0, 100).toLowerCase();
  const clock = ON_A_CLOCK.exec(text);
  if (clock) {
    const [, days, dottedDays, first, second, third] = clock;
    const sixtieths = Number(first) * 60 + Number(second);
    if (third !== undefined) return Number(days ?? dottedDays ?? 0) * 86_400 + sixtieths * 60 + decimal(third);
    return unit.scale === 3600 ? sixtieths * 60 : unit.scale === 60 ? sixtieths : TWO_PARTS;
  }
  const parts = text.replace(/^p(\d+d)?t/, '$1');
  let seconds = 0;
  let length = 0;
  for (const [part, count, word] of parts.matchAll(PART)) {
    const partUnit = unitOf([word!], 'span');
    seconds += partUnit?.name ? scaled(decimal(count!), partUnit) : Number.NaN;
    length += part.length;
  }
  return length > 0 && length === parts.length ? seconds : Number.NaN;
}

function decimal(text: string): number {
  return Number(text.replace(',', '.'));
}
