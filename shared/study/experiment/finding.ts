import { SHARINGS, type Sharing } from '../fleet/rounds.ts';
import { listed, whole } from '../report/figures.ts';
import { titleOf } from '../report/firms/verdict.ts';
import { type Change, parameters } from './parameters.ts';
import type { Row } from './sweep.ts';

/** The share of riders that a fleet is sized to serve. */
export const TARGET = 0.95;
/** A size is searched for until it is known to within this share, or one car. */
const PRECISION = 0.03;
/** A difference smaller than this share is not worth choosing by: another seed moves a result as much. */
const CLEAR_LEAD = 0.01;

type Share = 'servedShare' | 'servedShareAlone';

const byValue = (a: Row, b: Row): number => Number(a.value) - Number(b.value);
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Replays a fleet at a size that the sweep did not try, for the share of riders served. */
export type Probe = (run: Pick<Row, 'algorithm' | 'sharing'>, change: Change) => number;

/** What one parameter's sweep shows, in a sentence or two. A sweep of a number of cars needs the probe. */
export function findingOf(rows: readonly Row[], probe?: Probe): string {
  const { parameter, sharing, servedShare } = rows[0]!;
  const { countsCars } = parameters[parameter];
  if (!sharing)
    return countsCars ? carsNeeded(rows, probe!) : servedShare === undefined ? bestValue(rows) : bestService(rows);

  const { algorithm } = bestAlgorithm(inExchange(rows), 'servedShare')[0]!;
  const own = rows.filter((row) => row.algorithm === algorithm);
  return `${countsCars ? carsOfFirms(own, probe!) : bestService(inExchange(own))}\n${losers(own)}`;
}

function inExchange(rows: readonly Row[]): Row[] {
  return rows.filter(({ sharing, firm }) => sharing === 'exchange' && firm === '');
}

function carsOfFirms(rows: readonly Row[], probe: Probe): string {
  const { algorithm } = rows[0]!;
  const pointsOf = (sharing: Sharing): Row[] =>
    rows.filter((row) => row.sharing === sharing && row.firm === '').sort(byValue);
  const size = (sharing: Sharing, target?: number): string =>
    sizeFor(pointsOf(sharing), 'servedShare', 'cars', (cars) => probe({ algorithm, sharing }, { cars }), target);
  if (rows.some(({ firm, servedShare }) => firm === '' && servedShare! >= TARGET)) {
    const [alone, leftovers, exchange] = SHARINGS.map((sharing) => size(sharing));
    return `To serve ${100 * TARGET}% of riders under ${algorithm} takes ${exchange} in the exchange, ${leftovers} with leftovers passed on, and ${alone} with each firm alone.`;
  }
  const { value, servedShare } = pointsOf('alone').at(-1)!;
  return `No size that was tried serves ${100 * TARGET}% of riders under ${algorithm}. Alone, the firms serve ${percent(servedShare!)} with ${whole(Number(value))} cars. In the exchange that takes ${size('exchange', servedShare)}.`;
}

/** Each firm's takings in the exchange, as a share above or below what it takes alone. One that takes nothing alone is left out. */
export function gainsIn(rows: readonly Row[]): (Row & { readonly gain: number })[] {
  const key = ({ value, algorithm, firm }: Row): string => `${value} ${algorithm} ${firm}`;
  const alone = new Map(rows.filter(({ sharing }) => sharing === 'alone').map((row) => [key(row), row.takings!]));
  return rows
    .filter((row) => row.sharing === 'exchange' && row.firm !== '' && alone.get(key(row))! > 0)
    .map((row) => ({ ...row, gain: row.takings! / alone.get(key(row))! - 1 }));
}

function losers(rows: readonly Row[]): string {
  const { parameter } = rows[0]!;
  const losses = gainsIn(rows).filter(({ gain }) => gain < -CLEAR_LEAD);
  if (losses.length === 0)
    return `At no value of ${parameter} does the exchange lower a firm's takings by over ${100 * CLEAR_LEAD}%.`;
  const sentences = [...Map.groupBy(losses, ({ firm }) => firm)].map(([firm, some]) => {
    const where = some.map(
      ({ value, gain }) =>
        `by ${percent(-gain)} ${parameter === 'cars' ? `with ${value} cars` : `at ${parameter} ${value}`}`,
    );
    return `The exchange lowers the takings of ${titleOf(firm!)} ${listed(where)}.`;
  });
  return sentences.join(' ');
}

/** Cars are judged by their riders, and not by utility. */
function bestService(rows: readonly Row[]): string {
  const own = bestAlgorithm(rows, 'servedShare').sort((a, b) => b.servedShare! - a.servedShare!);
  const [best, worst] = [own[0]!, own.at(-1)!];
  const { algorithm, parameter, sharing } = best;
  const under = `Under ${algorithm}${sharing ? ' in the exchange' : ''}, ${parameter}`;
  const figures = (row: Row): string =>
    `${percent(row.servedShare!)}, with a mean wait of ${whole(row.meanArrivalSeconds!)} s and fares of ${whole(row.fares!)}`;
  if (best.servedShare === 0) return `Nothing was served at any value of ${parameter}.`;
  if (own.length === 1) return `${under} ${best.value} serves ${figures(best)}.`;
  if (best.servedShare! - worst.servedShare! < CLEAR_LEAD * best.servedShare!) {
    return `${under} moves the number of riders served by less than ${100 * CLEAR_LEAD}%.`;
  }
  return `${under} ${best.value} serves the most riders (${figures(best)}) and ${worst.value} the fewest (${figures(worst)}).`;
}

/** For the algorithm that serves the most over the whole sweep. */
function carsNeeded(rows: readonly Row[], probe: Probe): string {
  const own = bestAlgorithm(rows, 'servedShare').sort(byValue);
  const { algorithm, parameter } = own[0]!;
  const start = `To serve ${100 * TARGET}% of riders under ${algorithm} takes`;
  if (parameter === 'outer-fleet') {
    const size = sizeFor(own, 'servedShare', 'outer cars', (outerFleet) => probe({ algorithm }, { outerFleet }));
    return `${start} ${size}; with no partners, ${percent(own[0]!.servedShareAlone!)} are served.`;
  }
  const inner = (measure: Share, change: Change): string =>
    sizeFor(own, measure, 'inner cars', (innerFleet) => probe({ algorithm }, { ...change, innerFleet }));
  const alone = `${inner('servedShareAlone', { outerFleet: 0 })} with no partners`;
  const hasPartners = own.some((row) => row.servedShare !== row.servedShareAlone);
  return hasPartners ? `${start} ${inner('servedShare', {})} with partners, and ${alone}.` : `${start} ${alone}.`;
}

/** Bisects between the two points around the target. The share levels off, so a line between them would overstate. */
function sizeFor(
  rows: readonly Row[],
  measure: Share,
  cars: string,
  shareAt: (size: number) => number,
  target: number = TARGET,
): string {
  const points = rows.map((row) => ({ size: Number(row.value), share: row[measure]! }));
  const reached = points.findIndex(({ share }) => share >= target);
  if (reached <= 0) {
    const { size, share } = points.at(reached)!;
    return `${reached === 0 ? 'at most' : 'more than'} ${whole(size)} ${cars} (which serve ${percent(share)})`;
  }
  let [low, high] = [points[reached - 1]!.size, points[reached]!.size];
  while (high - low > Math.max(1, PRECISION * high)) {
    const middle = Math.round((low + high) / 2);
    if (shareAt(middle) >= target) high = middle;
    else low = middle;
  }
  return `about ${whole(high)} ${cars}`;
}

function bestValue(rows: readonly Row[]): string {
  const own = bestAlgorithm(rows, 'overallUtility').sort((a, b) => b.overallUtility! - a.overallUtility!);
  const [best, worst] = [own[0]!, own.at(-1)!];
  const { algorithm, parameter } = best;
  const which = own.length < rows.length ? `${algorithm}, the best over the sweep` : algorithm;
  if (best.overallUtility === 0) return `Nothing was served at any value of ${parameter}.`;
  const gives = `Under ${which}, ${parameter} ${best.value} gives`;
  if (own.length === 1) return `${gives} an overall utility of ${whole(best.overallUtility!)}.`;
  if (best.overallUtility! - worst.overallUtility! < CLEAR_LEAD * best.overallUtility!) {
    return `Under ${which}, ${parameter} moves overall utility by less than ${100 * CLEAR_LEAD}%.`;
  }
  const figures = (row: Row): string => `${whole(row.overallUtility!)}, with ${whole(row.assigned!)} served`;
  return `${gives} the most overall utility (${figures(best)}) and ${worst.value} the least (${figures(worst)}).`;
}

function bestAlgorithm(rows: readonly Row[], measure: 'servedShare' | 'overallUtility'): Row[] {
  const total = (some: readonly Row[]): number => some.reduce((sum, row) => sum + row[measure]!, 0);
  return [...Map.groupBy(rows, ({ algorithm }) => algorithm).values()].reduce((a, b) => (total(b) > total(a) ? b : a));
}
