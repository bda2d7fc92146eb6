import { flatShare } from '../../../engine/pricing.ts';
import type { SharingReplay } from '../../fleet/exchange.ts';
import { type Firm, postedTrips } from '../../fleet/firms.ts';
import type { FleetRules } from '../../fleet/options.ts';
import { assignmentsOf } from '../../fleet/results.ts';
import { SHARINGS } from '../../fleet/rounds.ts';
import { withStrandingWarning } from '../../fleet/stranding.ts';
import type { InputNotes } from '../../trips/reading.ts';
import { warnings } from '../caveats.ts';
import { faresNote } from '../fares.ts';
import { isTie, moreOrLess, percent, plain, whole } from '../figures.ts';
import {
  type Compared,
  comparedTable,
  driversFinding,
  driversSection,
  leadingTiles,
  prebookedFinding,
  prebookedSection,
  roundingFinding,
} from '../fleet/people.ts';
import { methodOf } from '../fleet/rules.ts';
import { reportPage } from '../frame.ts';
import { type Html, html } from '../html.ts';
import { type Method, methodSections } from '../method.ts';
import { bullets, type Fact } from '../page.ts';
import { demandOf, type Scene, type Subject, serversOf } from '../study.ts';
import { hourByHour } from '../timeline.ts';
import { unservedMap } from '../unserved-map.ts';
import { ridersCharts } from './chart.ts';
import { booksSection, gainsTable, meanWait, servedShare } from './tables.ts';
import { costs, fortunesOf, headline, SHARING_NAMES, type Ways, waysOf } from './verdict.ts';

export interface FirmsReportInput extends Subject {
  readonly firms: readonly Firm[];
  readonly rules: FleetRules;
  readonly notes: Partial<InputNotes>;
  /** One algorithm under each way of sharing. */
  readonly replays: readonly SharingReplay[];
}

/** The page that answers "should we join?". */
export function renderFirmsReport(input: FirmsReportInput): string {
  const scene = sceneOf(input);
  const ways = waysOf(input.replays.map(({ result }) => result));
  const firms = fortunesOf(ways);
  const compared = {
    heading: 'Sharing',
    runs: SHARINGS.map((way) => ({ name: SHARING_NAMES[way], featured: way === 'exchange', books: ways[way] })),
  };
  return reportPage(
    'Exchange replay',
    scene,
    html`${conclusion(scene, ways)}
      ${threeWays(scene, compared)}
      ${ridersCharts(firms)}
      ${booksSection(firms, scene.money)}
      ${prebookedSection(compared)}
      ${driversSection(scene.money, compared, 'the drivers of all firms')}
      ${hourByHour(scene)}
      ${unservedMap(scene)}
      ${methodSections(scene, method(scene, input, ways))}`,
  );
}

function sceneOf({ firms: given, rules, notes, replays, ...subject }: FirmsReportInput): Scene {
  // Two firms may use the same id.
  const firms = given.map((firm, n) => ({
    ...firm,
    trips: firm.trips.map((trip) => ({ ...trip, id: `${n}/${trip.id}` })),
  }));
  const { result, run } = replays.find((replay) => replay.result.sharing === 'exchange')!;
  const trips = postedTrips(firms);
  return {
    ...subject,
    ...demandOf(trips, withStrandingWarning(notes, trips, rules), { hasWarmUp: false }),
    noun: 'rider',
    featured: { algorithm: result.algorithm, assigned: result.served },
    servedBy: serversOf(firms.flatMap((firm, n) => [...assignmentsOf(firm.trips, run, n)])),
  };
}

function conclusion(scene: Scene, ways: Ways): Html {
  const { money, notes, roundedToSeconds } = scene;
  const base = { label: 'alone', books: ways.alone };
  const title = headline(ways);
  return html`<section id="conclusion">
    <h1>${roundedToSeconds ? `${title}, on rounded times` : title}</h1>
    ${gainsTable(fortunesOf(ways), money)}
    <p class="note">Each firm in the exchange is set against the same firm alone. A firm's takings are its own
      riders' fares, less what it pays for borrowed rides, plus what it receives for lent ones. ${faresNote(notes)}</p>
    ${bullets([roundingFinding(scene), ...costs(ways, money).map(([claim, figures]) => html`<b>${claim}</b> ${figures}`)])}
    ${warnings(scene)}
    <h2>All firms together, in the exchange</h2>
    ${leadingTiles(scene, ways.exchange, base)}
    ${bullets([againstLeftovers(ways), prebookedFinding(ways.exchange), driversFinding(money, ways.exchange, base)])}
  </section>`;
}

function againstLeftovers({ alone, leftovers, exchange }: Ways): Html {
  const change = (fares: number): string =>
    isTie(fares, alone.fares) ? 'about the same' : moreOrLess(fares, alone.fares);
  return html`<b>Fares come to ${change(exchange.fares)} in the exchange,</b> and to ${change(leftovers.fares)} if firms
    only pass on their leftovers. ${exchange.served > 0 && `In the exchange, ${percent(exchange.borrowed, exchange.served)} of rides are given by another firm's car.`}`;
}

function threeWays({ money, featured }: Scene, compared: Compared): Html {
  return html`<section id="ways">
    <h2>Three ways of sharing</h2>
    <p>The same riders and cars were replayed three times under ${featured.algorithm}. Alone, each firm serves its
      riders with its own cars. With leftovers passed on, a rider whom its firm does not cover goes to the nearest idle
      car of another, roughly as in taxi networks today. In the exchange, all riders and cars are matched together.</p>
    ${comparedTable(compared, {
      Served: servedShare,
      'Mean wait': meanWait,
      Fares: ({ fares }) => money(fares),
      'Rides borrowed': ({ borrowed }) => whole(borrowed),
    })}
  </section>`;
}

function method(scene: Scene, { rules, origin, settings }: FirmsReportInput, { alone }: Ways): Method {
  const payShare = flatShare({ ...settings, exchange: true })!;
  const own: Fact[] = [
    [
      'Firms',
      origin.isDealt &&
        'The trips were dealt out at random, so every firm works the same streets at the same hours. Firms that differ in either may gain more, or less.',
    ],
    [
      'Pay',
      `A firm pays ${plain(100 * payShare)}% of the fare for a borrowed ride. A car is lent only if that covers ${plain(rules.unitCost)} for each kilometre to the pick-up.`,
    ],
  ];
  const common = methodOf(scene, rules, own, { Firms: alone.firms.length, Riders: alone.riders, Cars: alone.cars });
  return {
    ...common,
    overridden: { ...common.overridden, payShare: `${payShare}`, alpha: 'not used', beta: 'not used' },
  };
}
