import { basename } from 'node:path';
import type { FleetTrips } from '../shared/study/trips/fleet-trips.ts';
import type { ReadOptions } from '../shared/study/trips/options.ts';
import type { InputNotes } from '../shared/study/trips/reading.ts';
import type { Input } from '../shared/study/trips/trip-files.ts';
import { columnsFlag, figure, listed, quoted } from '../shared/study/trips/wording.ts';

export function arrivalsSummary(input: Input): string {
  const kinds = { task: 0, inner: 0, outer: 0 };
  for (const { kind } of input.arrivals) kinds[kind]++;
  const read = `${figure(kinds.task)} tasks, ${figure(kinds.inner)} inner workers and ${figure(kinds.outer)} outer workers`;
  return summary(read, 'pick-ups and drop-offs', input);
}

export function tripsSummary(trips: FleetTrips): string {
  return summary(
    `${figure(trips.inner.length)} inner trips and ${figure(trips.outer.length)} outer trips`,
    'trips',
    trips,
  );
}

function summary(read: string, skippedThings: string, notes: InputNotes): string {
  const reasons = Object.entries(notes.skipped).sort(([, a], [, b]) => b - a);
  const total = reasons.reduce((sum, [, count]) => sum + count, 0);
  return [
    ...columnLines(notes),
    `Read ${read}.`,
    total === 0 ? 'Skipped nothing.' : `Skipped ${figure(total)} ${skippedThings}:`,
    ...reasons.map(([reason, count]) => `${figure(count).padStart(figure(total).length + 2)}  ${reason}`),
  ].join('\n');
}

function columnLines({ columns, idColumn, timeZone }: InputNotes): string[] {
  const lines = [...Map.groupBy(columns, ({ file }) => file)].flatMap(([file, readings]) => [
    `Columns of ${basename(file)}:`,
    ...readings.map(({ meaning, column, unit, others }) => {
      const isSpare = meaning === 'fare' && readings.some((reading) => reading.meaning === 'total');
      const notes = [
        unit && `in ${unit}`,
        !unit && meaning.endsWith('time') && `in ${timeZone ?? 'UTC'} unless it states a zone`,
        isSpare
          ? 'the reward only where there is no total'
          : (meaning === 'total' || meaning === 'fare') && 'the reward',
        others.length > 0 && `chosen over ${listed(others)}`,
      ];
      return `  ${meaning.padEnd(14)}${[quoted(column), ...notes].filter(Boolean).join(', ')}`;
    }),
  ]);
  return idColumn ? [...lines, `To give tasks the file's own ids, add ${columnsFlag('id', idColumn)}`] : lines;
}

/** One line that rewrites itself on a terminal. A log gets a line for each file, and more while a long one lasts. */
export function progressLine(): { listeners: ReadOptions; say(text: string): void; clear(): void } {
  const { stderr } = process;
  const pause = stderr.isTTY ? 100 : 2000;
  const warned = new Set<string>();
  let shown = { file: '', at: 0 };
  const clear = (): void => {
    if (stderr.isTTY) stderr.write('\r\x1b[K');
  };
  const say = (text: string): void => {
    clear();
    stderr.write(`${text}\n`);
  };
  return {
    say,
    clear,
    listeners: {
      onWarning(message) {
        if (!warned.has(message)) say(`warning: ${message}`);
        warned.add(message);
      },
      onProgress({ file, rows, share }) {
        if (rows === 0 || (file === shown.file && performance.now() - shown.at < pause)) return;
        shown = { file, at: performance.now() };
        const percent = Number.isNaN(share) ? '' : `, ${Math.floor(share * 100)}%`;
        const text = `Reading ${basename(file)}: ${figure(rows)} rows${percent}`;
        stderr.write(stderr.isTTY ? `\r\x1b[K${text.slice(0, (stderr.columns || 80) - 1)}` : `${text}\n`);
      },
    },
  };
}
