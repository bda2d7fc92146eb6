/** Who gains from an exchange and who loses, in plain text, so that the terminal and the report say the same. */
import type { Books } from '../../fleet/books.ts';
import type { FirmResult, SharingResult } from '../../fleet/exchange.ts';
import type { Sharing } from '../../fleet/rounds.ts';
import { isTie, listed, type Money, percent, seconds, signed, whole } from '../figures.ts';

export const SHARING_NAMES: Record<Sharing, string> = {
  alone: 'Alone',
  leftovers: 'Leftovers passed on',
  exchange: 'In the exchange',
};

/** A firm's riders are said to be worse off past these: a fall in the share served, or a rise in their wait. */
const WORSE = { servedShare: 0.01, waitShare: 0.1 };
/** A list of more firms than this is given as a count. */
const MOST_NAMED = 3;
const MOST_FINDINGS = 6;

/** One algorithm's results under each way of sharing. */
export type Ways = Readonly<Record<Sharing, SharingResult>>;

/** One firm's. */
export type Fortunes = Readonly<Record<Sharing, FirmResult>>;

/** A letter alone reads badly in a sentence. */
export function titleOf(name: string): string {
  return /^[A-Z]\d?$/.test(name) ? `Firm ${name}` : name;
}

export function waysOf(results: readonly SharingResult[]): Ways {
  return Object.fromEntries(results.map((result) => [result.sharing, result])) as Ways;
}

export function fortunesOf({ alone, leftovers, exchange }: Ways): Fortunes[] {
  return alone.firms.map((firm, n) => ({ alone: firm, leftovers: leftovers.firms[n]!, exchange: exchange.firms[n]! }));
}

/** Whether the exchange raises a firm's takings, leaves them about the same, or lowers them. */
export function standing({ alone, exchange }: Fortunes): 'gains' | 'even' | 'loses' {
  if (isTie(exchange.takings, alone.takings)) return 'even';
  return exchange.takings > alone.takings ? 'gains' : 'loses';
}

/** Such as "+4.2%". A firm that took nothing alone has its change in money. */
export function takingsChange(before: Books, after: Books, money: Money): string {
  const change = after.takings - before.takings;
  return signed(change, before.takings > 0 ? (size) => percent(size, before.takings) : money);
}

export function headline(ways: Ways): string {
  const all = fortunesOf(ways);
  const { gains = [], even = [], loses = [] } = Object.groupBy(all, standing);
  if (even.length === all.length) return "The exchange changes no firm's takings by more than 1%";
  const who = (some: readonly Fortunes[]): string => {
    if (some.length === all.length) return all.length === 2 ? 'both firms' : `all ${all.length} firms`;
    return some.length > MOST_NAMED ? `${some.length} firms` : listed(some.map(({ alone }) => titleOf(alone.name)));
  };
  const takes = (some: readonly Fortunes[], how: string): string | [] =>
    some.length === 0 ? [] : `${who(some)} ${some.length === 1 ? 'takes' : 'take'} ${how}`;
  const clauses = [
    takes(gains, `${sizes(gains)}more`),
    takes(even, 'about the same'),
    takes(loses, `${sizes(loses)}less`),
  ];
  const [first, ...rest] = clauses.flat();
  return `In the exchange, ${first}${rest.length > 0 ? `, while ${rest.join(' and ')}` : ''}`;
}

/** Such as "4.2% to 9.0% ", or nothing if one of them took nothing alone. */
function sizes(some: readonly Fortunes[]): string {
  if (some.some(({ alone }) => alone.takings === 0)) return '';
  const changes = some.map(({ alone, exchange }) => Math.abs(exchange.takings / alone.takings - 1));
  const ends = [Math.min(...changes), Math.max(...changes)].map((change) =>
    change < 0.1 ? percent(change, 1) : `${whole(100 * change)}%`,
  );
  return `${[...new Set(ends)].join(' to ')} `;
}

/** A claim, and the figures behind it. */
export type Finding = readonly [claim: string, figures: string];

/** What each firm that gives something up gives up, money first, or that none does. */
export function costs(ways: Ways, money: Money): Finding[] {
  const firms = fortunesOf(ways);
  const found = [...firms.flatMap((firm) => lostTakings(firm, money)), ...firms.flatMap(worseService)];
  if (found.length === 0) {
    const figures =
      "No firm's takings fall by over 1%, nor its share of riders served by over a point, and no firm's riders wait a tenth longer.";
    return [['Nobody loses.', figures]];
  }
  const rest = found.length - MOST_FINDINGS;
  if (rest <= 1) return found;
  return [
    ...found.slice(0, MOST_FINDINGS),
    [`There are ${rest} more such findings.`, "Each firm's figures show them."],
  ];
}

function change({ alone, exchange }: Fortunes, of: (books: Books) => string): string {
  return `from ${of(alone)} to ${of(exchange)}`;
}

/** Fewer rides also cost less to drive, which takings do not show. */
function lostTakings(firm: Fortunes, money: Money): Finding[] {
  if (standing(firm) !== 'loses') return [];
  const takings = change(firm, (of) => money(of.takings));
  const rides = change(firm, (of) => whole(of.served - of.borrowed + of.lent));
  return [
    [
      `${titleOf(firm.alone.name)} takes less.`,
      `Its takings go ${takings}, and the rides that its cars give ${rides}.`,
    ],
  ];
}

function worseService(firm: Fortunes): Finding[] {
  const { alone, exchange } = firm;
  const how = [
    exchange.servedShare < alone.servedShare - WORSE.servedShare && 'are served less often',
    alone.served > 0 && exchange.meanArrivalSeconds > alone.meanArrivalSeconds * (1 + WORSE.waitShare) && 'wait longer',
  ].filter(Boolean);
  if (how.length === 0) return [];
  const served = change(firm, (of) => percent(of.served, of.riders));
  const wait = change(firm, (of) => seconds(of.meanArrivalSeconds));
  return [
    [
      `The riders of ${titleOf(alone.name)} ${how.join(' and ')}.`,
      `The share served goes ${served}, and their wait ${wait}.`,
    ],
  ];
}
