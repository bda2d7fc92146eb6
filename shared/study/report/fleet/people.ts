/** What a fleet's report and an exchange's both say of riders and drivers, for each of the runs that they compare. */
import { type Books, ON_TIME_SECONDS } from '../../fleet/books.ts';
import { faresRemark } from '../fares.ts';
import { counted, type Money, moreOrLess, percent, seconds, whole } from '../figures.ts';
import { type Html, html } from '../html.ts';
import { type TableRow, table, tiles } from '../page.ts';
import type { Scene } from '../study.ts';

/** Runs side by side. `heading` says what their names are, such as "Algorithm". */
export interface Compared {
  readonly heading: string;
  readonly runs: readonly (Omit<TableRow, 'cells'> & { readonly books: Books })[];
}

export function comparedTable({ heading, runs }: Compared, columns: Record<string, (books: Books) => string>): Html {
  const rows = runs.map((run) => ({ ...run, cells: Object.values(columns).map((cell) => cell(run.books)) }));
  return table([heading, ...Object.keys(columns)], rows);
}

/** The four things that a fleet is judged by, each with what it is in the run that the report compares with. */
export function leadingTiles({ money, notes }: Scene, books: Books, base?: { label: string; books: Books }): Html {
  const fares = ['Fares', faresRemark(notes)].filter(Boolean).join(', ');
  const measures: [string, (of: Books) => string][] = [
    ['Riders served', ({ served, riders }) => percent(served, riders)],
    ['Mean wait until pick-up', ({ meanArrivalSeconds }) => seconds(meanArrivalSeconds)],
    [fares, (of) => money(of.fares)],
    [
      'Poorest fifth of drivers, each',
      ({ drivers, cars }) => (cars > 0 ? money(drivers.poorestFifth, books.drivers.mean) : '–'),
    ],
  ];
  return tiles(measures.map(([label, of]) => [label, of(books), base && `${base.label}: ${of(base.books)}`]));
}

export function driversFinding(money: Money, { drivers }: Books, base?: { label: string; books: Books }): Html {
  const { mean, poorestFifth, bestRatedFifth, worstRatedFifth } = drivers;
  const gap =
    bestRatedFifth === worstRatedFifth ? 'the same as' : `${moreOrLess(bestRatedFifth, worstRatedFifth)} than`;
  const against = base && ` (${base.label}: ${money(base.books.drivers.poorestFifth, mean)})`;
  return html`<b>The poorest fifth of drivers bring in ${money(poorestFifth, mean)} each${against},</b> where the mean
    is ${money(mean)}. The best-rated fifth bring in ${gap} the worst-rated.`;
}

export function driversSection(money: Money, compared: Compared, whose: string): Html {
  const largest = Math.max(...compared.runs.map(({ books }) => books.drivers.mean));
  return html`<section id="drivers">
    <h2>How evenly drivers earn</h2>
    <p>Each figure is the mean of what ${whose} bring in: the fare of an own rider, or the pay for another firm's, before any commission or cost. Ratings are drawn at random
      here, so in a small fleet a gap between the last two columns can be chance.</p>
    ${comparedTable(compared, {
      'All drivers': ({ drivers }) => money(drivers.mean, largest),
      'Poorest fifth': ({ drivers }) => money(drivers.poorestFifth, largest),
      'Worst-rated fifth': ({ drivers }) => money(drivers.worstRatedFifth, largest),
      'Best-rated fifth': ({ drivers }) => money(drivers.bestRatedFifth, largest),
    })}
  </section>`;
}

export function prebookedFinding({ prebooked }: Books): Html | undefined {
  if (!prebooked) return undefined;
  const { riders, servedShare, onTimeShare } = prebooked;
  return html`<b>Of ${counted(riders, 'rider')} who booked ahead, ${percent(servedShare, 1)} are served.</b>
    ${servedShare > 0 && `The car is on time for ${percent(onTimeShare, 1)} of those.`}`;
}

export function prebookedSection(compared: Compared): Html | undefined {
  if (!compared.runs[0]!.books.prebooked) return undefined;
  return html`<section id="prebooked">
    <h2>Riders who booked ahead</h2>
    <p>A car is on time if it is at most ${whole(ON_TIME_SECONDS)} seconds late. One that comes early stands waiting,
      and earns nothing meanwhile. The means are over the riders who were served.</p>
    ${comparedTable(compared, {
      Served: ({ prebooked }) => percent(prebooked!.servedShare, 1),
      'On time': ({ prebooked }) => percent(prebooked!.onTimeShare, 1),
      'Mean lateness': ({ prebooked }) => seconds(prebooked!.meanLateSeconds),
      "Driver's mean wait": ({ prebooked }) => seconds(prebooked!.meanEarlySeconds),
    })}
  </section>`;
}

export function roundingFinding({ roundedToSeconds: step }: Scene): Html | undefined {
  if (step === undefined) return undefined;
  return html`<b>These figures are not the city's own.</b> All the riders of ${whole(step / 60)} minutes ask at one
    instant, which changes the share served and the waits, and can make or hide a gap. Decide on exact times.`;
}
