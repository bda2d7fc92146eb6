/** What a replay of cars prints. Figures are written as in the report, so that the two can be held side by side. */
import type { Books } from '../../shared/study/fleet/books.ts';
import type { FirmsDocument } from '../../shared/study/fleet/exchange.ts';
import type { FleetDocument } from '../../shared/study/fleet/replay.ts';
import { SHARINGS } from '../../shared/study/fleet/rounds.ts';
import { faresNote } from '../../shared/study/report/fares.ts';
import { counted, type Money, moneyIn, seconds, whole } from '../../shared/study/report/figures.ts';
import { meanWait, servedShare } from '../../shared/study/report/firms/tables.ts';
import {
  costs,
  fortunesOf,
  headline,
  SHARING_NAMES,
  takingsChange,
  titleOf,
  type Ways,
  waysOf,
} from '../../shared/study/report/firms/verdict.ts';
import { figure, percent, table } from '../table.ts';

export function fleetTable({ input, withoutLending, results }: FleetDocument): string {
  const money = moneyIn(input.currency);
  const alone = withoutLending?.partner;
  const overview = table(results, {
    algorithm: ({ algorithm }) => algorithm,
    served: (result) => percent(result.servedShare),
    'mean wait': ({ meanArrivalSeconds }) => seconds(meanArrivalSeconds),
    fares: ({ fares }) => money(fares),
    'way to pick-up': ({ meanPickupKm }) => `${figure(meanPickupKm, 2)} km`,
    "partner's takings": ({ partner }) => (alone ? money(partner.takings) : ''),
    "partner's riders": ({ partner }) => (alone?.servedShare ? percent(partner.servedShare) : ''),
    time: ({ matchSeconds }) => `${figure(matchSeconds, 1)} s`,
  });
  const tenths = table(results, {
    'served of the tenth': ({ algorithm }) => algorithm,
    'ending furthest out': ({ servedShareOf }) => percent(servedShareOf.furthest),
    longest: ({ servedShareOf }) => percent(servedShareOf.longest),
    cheapest: ({ servedShareOf }) => percent(servedShareOf.cheapest),
  });
  const named = results.map((result) => ({ ...result, name: result.algorithm }));
  return paragraphs([
    `${counted(input.tasks, 'rider')}, ${counted(input.innerWorkers, 'inner car')}, ${counted(input.outerWorkers, 'outer car')}`,
    overview,
    input.innerWorkers > 0 && driversTable(named, money),
    tenths,
    prebookedTable(named),
    alone?.takings &&
      `With no lending, the partner takes ${money(alone.takings)} and serves ${percent(alone.servedShare)} of its riders.`,
    faresNote(input),
  ]);
}

export function firmsTable({ input, results }: FirmsDocument): string {
  const money = moneyIn(input.currency);
  const byAlgorithm = [...Map.groupBy(results, ({ algorithm }) => algorithm).values()];
  return paragraphs([
    ...byAlgorithm.flatMap((some) => waysTables(waysOf(some), money)),
    `${faresNote(input)}\nA firm's takings are its riders' fares, less what it pays for borrowed rides, plus what it receives for lent ones.`,
  ]);
}

function waysTables(ways: Ways, money: Money): (string | false)[] {
  const { algorithm, riders, cars, firms } = ways.exchange;
  const named = SHARINGS.map((sharing) => ({ ...ways[sharing], name: SHARING_NAMES[sharing].toLowerCase() }));
  const together = table(named, {
    'all firms': ({ name }) => name,
    served: servedShare,
    'mean wait': meanWait,
    fares: ({ fares }) => money(fares),
    change: (books) => (books.sharing === 'alone' ? '' : takingsChange(ways.alone, books, money)),
  });
  const rows = fortunesOf(ways).flatMap((firm) => SHARINGS.map((sharing) => ({ ...firm[sharing], sharing, firm })));
  const each = table(rows, {
    firm: (row) =>
      row.sharing === 'alone'
        ? `${titleOf(row.name)} (${counted(row.cars, 'car')}), alone`
        : `  ${SHARING_NAMES[row.sharing].toLowerCase()}`,
    served: servedShare,
    'mean wait': meanWait,
    takings: ({ takings }) => money(takings),
    change: (row) => (row.sharing === 'alone' ? '' : takingsChange(row.firm.alone, row, money)),
    lent: ({ lent }) => whole(lent),
    borrowed: ({ borrowed }) => whole(borrowed),
  });
  return [
    `${counted(riders, 'rider')} and ${counted(cars, 'car')} in ${firms.length} firms, matched by ${algorithm}`,
    together,
    each,
    driversTable(named, money),
    prebookedTable(named),
    [`${headline(ways)}.`, ...costs(ways, money).map((finding) => finding.join(' '))].join('\n'),
  ];
}

type Named = Pick<Books, 'drivers' | 'prebooked'> & { readonly name: string };

function driversTable(runs: readonly Named[], money: Money): string {
  const largest = Math.max(...runs.map(({ drivers }) => drivers.mean));
  return table(runs, {
    'a driver brings in': ({ name }) => name,
    mean: ({ drivers }) => money(drivers.mean, largest),
    'poorest fifth': ({ drivers }) => money(drivers.poorestFifth, largest),
    'worst-rated fifth': ({ drivers }) => money(drivers.worstRatedFifth, largest),
    'best-rated fifth': ({ drivers }) => money(drivers.bestRatedFifth, largest),
  });
}

function prebookedTable(runs: readonly Named[]): string | false {
  if (!runs[0]?.prebooked) return false;
  return table(runs, {
    [`${whole(runs[0].prebooked.riders)} pre-booked`]: ({ name }) => name,
    served: ({ prebooked }) => percent(prebooked!.servedShare),
    'on time': ({ prebooked }) => percent(prebooked!.onTimeShare),
    'mean lateness': ({ prebooked }) => seconds(prebooked!.meanLateSeconds),
    "driver's mean wait": ({ prebooked }) => seconds(prebooked!.meanEarlySeconds),
  });
}

/** Plain spaces and hyphens can be searched for and pasted. A control character in a firm's name must not reach the terminal. */
function paragraphs(parts: readonly (string | 0 | false | undefined)[]): string {
  return parts
    .filter(Boolean)
    .join('\n\n')
    .replace(/\u00a0|(?!\n)\p{Cc}/gu, ' ')
    .replace(/ +$/gm, '')
    .replaceAll('−', '-');
}
