import { parameters } from './parameters.ts';
import type { Row } from './sweep.ts';

/** The share of riders that a fleet is sized to serve. */
const TARGET = 0.95;
/** A difference smaller than this share is not worth choosing by: another seed moves a result as much. */
const CLEAR_LEAD = 0.01;

const whole = (value: number): string => Math.round(value).toLocaleString('en-US');
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** What one parameter's sweep shows, in a sentence. */
export function findingOf(rows: readonly Row[]): string {
  const { parameter } = rows[0]!;
  return parameters[parameter].only === 'fleet' ? carsNeeded(rows) : bestValue(rows);
}

/** For the algorithm that serves the most over the whole sweep. */
function carsNeeded(rows: readonly Row[]): string {
  const own = bestAlgorithm(rows, 'servedShare').sort((a, b) => Number(a.value) - Number(b.value));
  const { algorithm, parameter } = own[0]!;
  const start = `To serve ${100 * TARGET}% of riders under ${algorithm} takes`;
  if (parameter === 'outer-fleet') {
    return `${start} ${sizeFor(own, 'servedShare', 'outer cars')}; with no partners, ${percent(own[0]!.servedShareAlone!)} are served.`;
  }
  const alone = `${sizeFor(own, 'servedShareAlone', 'inner cars')} with no partners`;
  const hasPartners = own.some((row) => row.servedShare !== row.servedShareAlone);
  return hasPartners
    ? `${start} ${sizeFor(own, 'servedShare', 'inner cars')} with partners, and ${alone}.`
    : `${start} ${alone}.`;
}

/** Reads the size off a straight line between the two points around the target. */
function sizeFor(rows: readonly Row[], measure: 'servedShare' | 'servedShareAlone', cars: string): string {
  const points = rows.map((row) => ({ size: Number(row.value), share: row[measure]! }));
  const reached = points.findIndex(({ share }) => share >= TARGET);
  if (reached <= 0) {
    const { size, share } = points.at(reached)!;
    return `${reached === 0 ? 'at most' : 'more than'} ${whole(size)} ${cars} (which serve ${percent(share)})`;
  }
  const [low, high] = [points[reached - 1]!, points[reached]!];
  const size = low.size + ((high.size - low.size) * (TARGET - low.share)) / (high.share - low.share);
  return `about ${whole(Math.min(high.size, Math.max(low.size, Number(size.toPrecision(2)))))} ${cars}`;
}

function bestValue(rows: readonly Row[]): string {
  const own = bestAlgorithm(rows, 'overallUtility').sort((a, b) => b.overallUtility - a.overallUtility);
  const [best, worst] = [own[0]!, own.at(-1)!];
  const { algorithm, parameter } = best;
  const which = own.length < rows.length ? `${algorithm}, the best over the sweep` : algorithm;
  if (best.overallUtility === 0) return `Nothing was served at any value of ${parameter}.`;
  const gives = `Under ${which}, ${parameter} ${best.value} gives`;
  if (own.length === 1) return `${gives} an overall utility of ${whole(best.overallUtility)}.`;
  if (best.overallUtility - worst.overallUtility < CLEAR_LEAD * best.overallUtility) {
    return `Under ${which}, ${parameter} moves overall utility by less than ${100 * CLEAR_LEAD}%.`;
  }
  const figures = (row: Row): string => `${whole(row.overallUtility)}, with ${whole(row.assigned!)} served`;
  return `${gives} the most overall utility (${figures(best)}) and ${worst.value} the least (${figures(worst)}).`;
}

function bestAlgorithm(rows: readonly Row[], measure: 'servedShare' | 'overallUtility'): Row[] {
  const total = (some: readonly Row[]): number => some.reduce((sum, row) => sum + row[measure]!, 0);
  return [...Map.groupBy(rows, ({ algorithm }) => algorithm).values()].reduce((a, b) => (total(b) > total(a) ? b : a));
}
