import { EXCHANGE_ALGORITHMS } from '../../engine/settings.ts';
import type { Market } from '../../market/config.ts';
import type { Tally } from '../../market/tally.ts';
import { readLatest } from '../batches/latest.ts';
import type { Services } from '../services.ts';
import { listBatches } from '../store/batch-index.ts';
import { type Head, readHead } from '../store/head.ts';
import { boardOf, MOST_ROWS, type Stored } from './board.ts';
import { type Books, readBooks } from './books.ts';
import { addFigures, type Figures, NO_FIGURES } from './figures.ts';
import { readHealth } from './health.ts';
import { readList } from './lists.ts';
import { mapLongitude, onMap } from './on-map.ts';
import { outlookOf } from './outlook.ts';
import { remember, turnOf } from './remember.ts';
import { sceneOf } from './scene.ts';
import { readShelved } from './shelved.ts';
import { shortagesIn } from './shortages.ts';
import { sightOf } from './sight.ts';
import type { BatchRow, Snapshot, UnservedTask, View, Workings } from './snapshot.ts';
import type { Viewer } from './viewer.ts';

const RECENT_BATCHES = 60;
const MOST_UNSERVED = 200;

export interface Poll {
  /** The batch that the page has. While it is still the latest, the answer has no view. */
  readonly seen?: number;
  /** When the page's day began. */
  readonly since: number;
}

export async function readSnapshot(services: Services, viewer: Viewer, { seen, since }: Poll): Promise<Snapshot> {
  const { market, seat, isHost, firms } = viewer;
  const { name, algorithm, currency, batchSeconds, exchange, tileUrl, tileAttribution } = market;
  const area = { ...market.area, east: mapLongitude(market.area, market.area.east) };
  const head = await readHead(services, name);
  const [health, view] = await Promise.all([
    readHealth(services, viewer, head),
    head.sequence === seen ? undefined : readView(services, viewer, head, since),
  ]);
  return {
    now: services.clock.now(),
    market: { name, area, algorithm, currency, batchSeconds, exchange, tileUrl, tileAttribution },
    viewer: { id: seat.id, isHost, inner: exchange ? undefined : firms.firstOwner },
    demo: services.demo && { speed: services.demo.speed, names: services.demo.names },
    health,
    view,
  };
}

/** What the batches have kept of one owner's tasks. */
interface Kept extends Pick<Stored, 'fares'> {
  readonly today: Figures;
  readonly unserved: readonly UnservedTask[];
}

/** The books can be a batch behind the head. The view has their sequence number, so the page then asks again. */
async function readView(services: Services, viewer: Viewer, head: Head, since: number): Promise<View> {
  const { market } = viewer;
  const latest = await readLatest(services, market.name);
  const version = `${head.sequence}/${head.published}`;
  const [outlook, queue, kept, shelved, workings] = await Promise.all([
    outlookOf(services, viewer),
    latestBooks(services, market, version),
    Promise.all(viewer.owners.map((owner) => readKept(services, viewer, owner, version, since))),
    remember(
      services,
      `shelved#${market.name}#${viewer.seat.id}`,
      `${latest.recordKey}/${turnOf(services, market)}`,
      () => readShelved(services, viewer, latest, MOST_ROWS),
    ),
    viewer.seesMarket ? readWorkings(services, market, head, latest.totals) : undefined,
  ]);
  const entries = [...latest.entries.values()];
  const sight = sightOf(viewer, entries);
  const today = kept.reduce((sum, one) => addFigures(sum, one.today), NO_FIGURES);
  const paysBonus = !market.exchange && market.payShare === undefined && market.beta > 0;
  // One cell of the grid is larger than the demo's whole town.
  const isShaded = paysBonus && !services.demo?.scenery;
  return {
    sequence: Math.max(queue.sequence, head.published),
    closedAt: head.closedAt,
    behindSeconds: queue.queuedSeconds > 2 * market.batchSeconds + 30 ? queue.queuedSeconds : 0,
    today,
    unserved: kept
      .flatMap(({ unserved }) => unserved)
      .sort((a, b) => b.endedAt - a.endedAt)
      .slice(0, MOST_UNSERVED),
    board: boardOf(outlook, sight, { shelved, fares: kept.flatMap(({ fares }) => fares) }),
    scene: {
      ...sceneOf(viewer, sight, outlook.now),
      shortages: isShaded ? shortagesIn(market, entries, head) : undefined,
    },
    workings,
  };
}

function latestBooks(services: Services, { name: market }: Market, version: string, owner?: string): Promise<Books> {
  return remember(services, `books#${market}#${owner ?? ''}`, version, () => readBooks(services, { market, owner }));
}

async function readKept(
  services: Services,
  viewer: Viewer,
  owner: string | undefined,
  version: string,
  since: number,
): Promise<Kept> {
  const { name: market, area } = viewer.market;
  const [books, morning, [unserved, fares]] = await Promise.all([
    latestBooks(services, viewer.market, version, owner),
    readBooks(services, { market, owner }, since),
    remember(services, `lists#${market}#${owner ?? ''}`, version, () =>
      Promise.all([
        readList(services, { name: 'unserved', market, firm: owner }),
        readList(services, { name: 'fares', market, firm: owner }),
      ]),
    ),
  ]);
  const lastWords = new Map(fares.toReversed().map(({ row: [assignmentId, fare] }) => [assignmentId, fare]));
  return {
    today: addFigures(books.totals, morning.totals, -1),
    unserved: unserved.flatMap(({ time, row: [id, lat, lon, cause] }) =>
      time >= since ? { ...viewer.refTo({ id, owner }), ...onMap(area, { lat, lon }), cause, endedAt: time } : [],
    ),
    fares: [...lastWords.values()].flatMap((fare) => (fare ? { ...fare, owner } : [])),
  };
}

async function readWorkings(services: Services, market: Market, head: Head, totals: Tally): Promise<Workings> {
  // Batches depend on the index's partition, so no number of consoles may add to its reads.
  const batches = await remember(services, `batches#${market.name}`, `${head.sequence}/${head.published}`, async () => {
    const first = Math.max(1, head.sequence - RECENT_BATCHES + 1);
    const rows: BatchRow[] = [];
    for await (const { sequence, closedAt, cause, summary } of listBatches(services, market.name, first, {
      newestFirst: true,
    }))
      rows.push({ sequence, closedAt, cause, ...summary });
    return rows;
  });
  // The algorithms that can run an exchange are the ones that are not the paper's.
  const isPapers = !EXCHANGE_ALGORITHMS.includes(market.algorithm);
  return {
    batches,
    totals: isPapers ? totals : undefined,
    arms: market.algorithm === 'ucb' ? (head.arms ?? []) : undefined,
  };
}
