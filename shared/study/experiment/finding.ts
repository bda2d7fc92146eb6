import { type Change, parameters } from './parameters.ts';
import type { Row } from './sweep.ts';

/** The share of riders that a fleet is sized to serve. */
const TARGET = 0.95;
/** A size is searched for until it is known to within this share, or one car. */
const PRECISION = 0.03;
/** A difference smaller than this share is not worth choosing by: another seed moves a result as much. */
const CLEAR_LEAD = 0.01;

type Share = 'servedShare' | 'servedShareAlone';

const whole = (value: number): string => Math.round(value).toLocaleString('en-US');
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Replays a fleet at a size that the sweep did not try, for the share of riders served. */
export type Probe = (algorithm: Row['algorithm'], change: Change) => number;

/** What one parameter's sweep shows, in a sentence. A sweep of a fleet's size needs the probe. */
export function findingOf(rows: readonly Row[], probe?: Probe): string {
  const { parameter } = rows[0]!;
  return parameters[parameter].only === 'fleet' ? carsNeeded(rows, probe!) : bestValue(rows);
}

/** For the algorithm that serves the most over the whole sweep. */
function carsNeeded(rows: readonly Row[], probe: Probe): string {
  const own = bestAlgorithm(rows, 'servedShare').sort((a, b) => Number(a.value) - Number(b.value));
  const { algorithm, parameter } = own[0]!;
  const start = `To serve ${100 * TARGET}% of riders under ${algorithm} takes`;
  if (parameter === 'outer-fleet') {
    const size = sizeFor(own, 'servedShare', 'outer cars', (outerFleet) => probe(algorithm, { outerFleet }));
    return `${start} ${size}; with no partners, ${percent(own[0]!.servedShareAlone!)} are served.`;
  }
  const inner = (measure: Share, change: Change): string =>
    sizeFor(own, measure, 'inner cars', (innerFleet) => probe(algorithm, { ...change, innerFleet }));
  const alone = `${inner('servedShareAlone', { outerFleet: 0 })} with no partners`;
  const hasPartners = own.some((row) => row.servedShare !== row.servedShareAlone);
  return hasPartners ? `${start} ${inner('servedShare', {})} with partners, and ${alone}.` : `${start} ${alone}.`;
}

/** Bisects between the two points around the target. The share levels off, so a line between them would overstate. */
function sizeFor(rows: readonly Row[], measure: Share, cars: string, shareAt: (size: number) => number): string {
  const points = rows.map((row) => ({ size: Number(row.value), share: row[measure]! }));
  const reached = points.findIndex(({ share }) => share >= TARGET);
  if (reached <= 0) {
    const { size, share } = points.at(reached)!;
    return `${reached === 0 ? 'at most' : 'more than'} ${whole(size)} ${cars} (which serve ${percent(share)})`;
  }
  let [low, high] = [points[reached - 1]!.size, points[reached]!.size];
  while (high - low > Math.max(1, PRECISION * high)) {
    const middle = Math.round((low + high) / 2);
    if (shareAt(middle) >= TARGET) high = middle;
    else low = middle;
  }
  return `about ${whole(high)} ${cars}`;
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
