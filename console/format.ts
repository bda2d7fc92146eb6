export const NO_VALUE = '–';

export function decimal(value: number, digits = 0): string {
  return value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

/** Short enough for a headline figure, however long the market has run. */
export function total(value: number): string {
  if (Math.abs(value) < 1e7) return decimal(value);
  return value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 4 });
}

export function duration(seconds: number): string {
  if (seconds < 120) return `${decimal(Math.max(0, seconds))} s`;
  if (seconds < 7200) return `${decimal(seconds / 60)} min`;
  return seconds < 172_800 ? `${decimal(seconds / 3600)} h` : `${decimal(seconds / 86_400)} days`;
}

/** In the browser's time zone. */
export const timeOfDay = (time: number): string => new Date(time * 1000).toLocaleTimeString('en-GB');
