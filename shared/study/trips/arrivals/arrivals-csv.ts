import type { Arrival } from '../../../engine/model.ts';
import type { FreedWorker } from '../trip.ts';
import { ARRIVAL_COLUMNS, OWN_TASK } from './arrival-columns.ts';

const ROWS_PER_PIECE = 1000;

/** An arrivals file, piece by piece. No number is rounded, so reading it gives the same arrivals back. */
export function* arrivalsCsv(arrivals: readonly Arrival[]): Generator<string> {
  const hasOwnTasks = arrivals.some((arrival) => ownTaskOf(arrival) !== '');
  yield `${ARRIVAL_COLUMNS.join(',')}${hasOwnTasks ? `,${OWN_TASK}` : ''}\n`;
  for (let start = 0; start < arrivals.length; start += ROWS_PER_PIECE) {
    yield arrivals
      .slice(start, start + ROWS_PER_PIECE)
      .map((arrival) => `${cellsOf(arrival)}${hasOwnTasks ? `,${textCell(ownTaskOf(arrival))}` : ''}\n`)
      .join('');
  }
}

function cellsOf(arrival: Arrival): string {
  const { kind, id, time, deadline, lat, lon } = arrival;
  const presence = `${kind},${textCell(id)},${time},${lat},${lon},${deadline - time}`;
  if (kind === 'task') return `${presence},${arrival.reward},,,`;
  const { radius, reputation, unitCost } = arrival;
  return `${presence},,${radius},${reputation},${kind === 'inner' && unitCost === 0 ? '' : unitCost}`;
}

function ownTaskOf(arrival: Arrival): string {
  return arrival.kind === 'task' ? '' : ((arrival as FreedWorker).ownTask ?? '');
}

function textCell(text: string): string {
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
