/** The lines of a sweep's figure. */
import type { SymbolName } from '@observablehq/plot';
import type { Sharing } from '../fleet/rounds.ts';
import { type ReplayAlgorithm, replayAlgorithms } from '../replay/replay.ts';
import { SHARING_NAMES } from '../report/firms/verdict.ts';
import type { Row } from './sweep.ts';

export interface Styled {
  readonly colour: string;
  readonly symbol: SymbolName;
  readonly isDashed?: boolean;
}

export interface Series extends Styled {
  readonly name: string;
  readonly rows: readonly Row[];
}

/** A line keeps its colour and symbol in every figure. Most colours are Okabe and Ito's, which are safe for colour blindness. */
const STYLES: readonly Styled[] = [
  { colour: '#0072b2', symbol: 'square' },
  { colour: '#e69f00', symbol: 'triangle' },
  { colour: '#009e73', symbol: 'diamond' },
  { colour: '#cc79a7', symbol: 'wye' },
  { colour: '#56b4e9', symbol: 'cross' },
  { colour: '#d55e00', symbol: 'circle' },
  { colour: '#999999', symbol: 'star' },
  { colour: '#000000', symbol: 'cross' },
  { colour: '#b08900', symbol: 'square' },
  { colour: '#6a3d9a', symbol: 'star' },
];

export function styleOf(what: ReplayAlgorithm | Sharing): Styled {
  const ofSharing: Record<string, number> = { alone: 0, leftovers: 1, exchange: 2 };
  return STYLES[ofSharing[what] ?? replayAlgorithms.indexOf(what as ReplayAlgorithm) % STYLES.length]!;
}

/** One for each algorithm, with a dashed one for what it serves with no partners. An exchange has one for each way of sharing. */
export function seriesIn(all: readonly Row[]): Series[] {
  const byAlgorithm = [...Map.groupBy(all, ({ algorithm }) => algorithm)];
  return byAlgorithm.flatMap(([algorithm, rows]): Series[] => {
    if (rows[0]!.sharing) {
      const together = rows.filter(({ firm }) => firm === '');
      const which = byAlgorithm.length > 1 ? `, ${algorithm}` : '';
      return [...Map.groupBy(together, ({ sharing }) => sharing!)].map(([sharing, some]) => ({
        ...styleOf(sharing),
        name: SHARING_NAMES[sharing] + which,
        isDashed: byAlgorithm.length > 1 && algorithm !== 'horizon',
        rows: some,
      }));
    }
    const own = { ...styleOf(algorithm), name: algorithm, rows };
    // With more algorithms than two, the dashed lines would hide the others.
    if (byAlgorithm.length > 2 || rows.every((row) => row.servedShareAlone === row.servedShare)) return [own];
    const alone = rows.map((row) => ({ ...row, servedShare: row.servedShareAlone }));
    return [own, { ...own, name: `${algorithm} with no partners`, isDashed: true, rows: alone }];
  });
}
