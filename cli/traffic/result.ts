/** What each kind of drive is given, and what it ends with. */
import type { Market } from '../../client/index.ts';
import type { FirmResult } from '../../shared/study/fleet/exchange.ts';
import { figure, percent, table } from '../table.ts';
import type { DriveOptions } from './options.ts';
import type { Outcomes } from './outcomes.ts';
import type { Sending } from './sender.ts';

export interface Run {
  readonly file: string | undefined;
  readonly options: DriveOptions;
  readonly inputFlags: object;
  readonly sending: Sending;
}

export interface Ending extends Outcomes {
  /** How many arrivals were never sent, because they are outside the market's area. */
  readonly outside: number;
  /** In an exchange, the books of each firm, as `replay --firms` gives them. */
  readonly firms?: readonly FirmResult[];
}

/** How long after the last deadline a task may go without an outcome before it counts as lost. */
export const graceSecondsIn = ({ batchSeconds }: Market): number => 2 * batchSeconds + 90;

export function describe({ firms, ...counts }: Omit<Ending, 'outside'>): string {
  const label = (key: string): string => key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const lines = Object.entries(counts).map(([key, count]) => `${label(key).padEnd(14)}${figure(count).padStart(9)}`);
  if (!firms) return lines.join('\n');
  const books = table(firms, {
    firm: ({ name }) => name,
    riders: ({ riders }) => figure(riders),
    served: ({ servedShare }) => percent(servedShare),
    'wait s': ({ meanArrivalSeconds }) => figure(meanArrivalSeconds),
    lent: ({ lent }) => figure(lent),
    borrowed: ({ borrowed }) => figure(borrowed),
    takings: ({ takings }) => figure(takings),
  });
  return [...lines, '', books].join('\n');
}
