import type { Arrival } from '../../engine/model.ts';
import { ARRIVAL_COLUMNS } from './arrivals-file.ts';

const ROWS_PER_PIECE = 1000;

/** An arrivals file, piece by piece. No number is rounded, so reading it gives the same arrivals back. */
export function* arrivalsCsv(arrivals: readonly Arrival[]): Generator<string> {
  yield `${ARRIVAL_COLUMNS.join(',')}\n`;
  for (let start = 0; start < arrivals.length; start += ROWS_PER_PIECE) {
    yield arrivals
      .slice(start, start + ROWS_PER_PIECE)
      .map(lineOf)
      .join('');
  }
}

function lineOf(arrival: Arrival): string {
  const { kind, id, time, deadline, lat, lon } = arrival;
  const idCell = /[",\r\n]/.test(id) ? `"${id.replaceAll('"', '""')}"` : id;
  const presence = `${kind},${idCell},${time},${lat},${lon},${deadline - time}`;
  if (kind === 'task') return `${presence},${arrival.reward},,,\n`;
  const { radius, reputation, unitCost } = arrival;
  return `${presence},,${radius},${reputation},${kind === 'inner' && unitCost === 0 ? '' : unitCost}\n`;
}
