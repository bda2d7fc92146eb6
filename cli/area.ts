import type { Area } from '../shared/engine/model.ts';
import { InputError } from '../shared/input-error.ts';

/** Reads the value of `--area`. A west that is greater than the east crosses the 180th meridian. */
export function parseArea(text: string): Area {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  if (numbers.length !== 4 || numbers.some(Number.isNaN)) {
    throw new InputError('--area: give four numbers, south,west,north,east, such as 41.6,-87.95,42.05,-87.5');
  }
  const [south, west, north, east] = numbers as [number, number, number, number];
  if (south >= north) throw new InputError('--area: south must be less than north');
  return { south, west, north, east };
}
