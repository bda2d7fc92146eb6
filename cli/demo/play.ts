import { ApiError, type Client, type MarketEvent } from '../../client/index.ts';
import { distanceKm } from '../../shared/engine/geo.ts';
import { createRandom } from '../../shared/engine/random.ts';
import type { Clock } from '../../shared/live/store/clock.ts';
import type { Market } from '../../shared/market/config.ts';
import { Driver } from './driver.ts';
import { Office } from './office.ts';
import { Routes } from './routes.ts';
import { type Firm, SPEED, type Stage } from './stage.ts';
import type { Town } from './town.ts';

const CARS_PER_FIRM = 18;
/** The orders that come in an hour of life, for each car in town. It keeps about three cars in five busy. */
const ORDERS_PER_CAR = 7.5;
const STEP_SECONDS = 0.5;
/** Positions are posted this long before a batch closes, so that each batch has fresh ones. */
const LEAD_SECONDS = 1;

export interface Demo {
  readonly market: Market;
  readonly town: Town;
  readonly clock: Clock;
  /** Each firm's name, by its partner's id. */
  readonly names: readonly (readonly [partner: string, name: string])[];
  readonly clientOf: (partner: string) => Client;
  /** `isDemos` is false for an order that the user posted. */
  readonly onOffer: (offer: Extract<MarketEvent, { type: 'assignment.created' }>['data'], isDemos: boolean) => void;
  readonly onRefusal: (error: ApiError) => void;
  readonly signal?: AbortSignal;
}

interface Player {
  readonly firm: Firm;
  readonly drivers: readonly Driver[];
  readonly office?: Office;
}

/** Plays each firm's riders and drivers, through the partner API alone. Workers that the user posts are the user's to answer. */
export async function playDemo(demo: Demo): Promise<void> {
  const { market, town, clock, names, clientOf } = demo;
  const failing = new AbortController();
  const signal = AbortSignal.any([failing.signal, ...(demo.signal ? [demo.signal] : [])]);
  const send = (request: Promise<unknown>): void =>
    void request.catch((error) => (error instanceof ApiError ? demo.onRefusal(error) : failing.abort(error)));
  const stage: Stage = {
    market,
    town,
    clock,
    send,
    random: createRandom(market.seed),
    routes: new Routes(town.streets),
    mishaps: new Map(),
  };

  const players = names.map(([id, name], index) =>
    playerOf(stage, {
      id,
      name,
      client: clientOf(id),
      postsOrders: id !== 'outer',
      home: town.ranks[index % town.ranks.length]!,
    }),
  );
  for (const player of players) send(listen(demo, player, signal));
  await Promise.all(players.map((player) => postPositions(market, player)));
  for (const [index, { firm, office }] of players.entries()) {
    // Its first driver is the one who is asked for by name.
    const others = players.length > 1 ? players[(index + 1) % players.length]!.drivers.slice(1) : [];
    office?.open(others.toSorted((a, b) => distanceKm(b.position, firm.home) - distanceKm(a.position, firm.home))[0]);
  }
  await keepTime(stage, players, signal);
  failing.signal.throwIfAborted();
}

function playerOf(stage: Stage, firm: Firm): Player {
  const idOf = (number: number): string =>
    `${firm.name.split(' ')[0]!.toLowerCase()}-${String(number).padStart(2, '0')}`;
  const drivers = Array.from({ length: CARS_PER_FIRM }, (_, index) => new Driver(stage, firm, idOf(index + 1)));
  return { firm, drivers, office: firm.postsOrders ? new Office(stage, firm, drivers) : undefined };
}

function listen({ onOffer }: Demo, { firm, drivers, office }: Player, signal: AbortSignal): Promise<void> {
  function hear(event: MarketEvent): void {
    const { ownerId = firm.id, partnerId, workerId } = event.data as Record<string, string | undefined>;
    if (partnerId === firm.id) drivers.find(({ id }) => id === workerId)?.hear(event);
    if (!office || ownerId !== firm.id) return;
    office.hear(event);
    if (event.type === 'assignment.created') onOffer(event.data, office.isOurs(event.data.taskId));
  }
  return firm.client.follow(hear, { cursor: undefined, saveCursor() {}, pollSeconds: STEP_SECONDS, signal });
}

async function postPositions({ batchSeconds }: Market, { firm, drivers }: Player): Promise<void> {
  await firm.client.postWorkers(drivers.flatMap((driver) => driver.positionUpdate(60 + 3 * batchSeconds)));
}

async function keepTime(
  { market, clock, send }: Stage,
  players: readonly Player[],
  signal: AbortSignal,
): Promise<void> {
  const offices = players.flatMap(({ office }) => office ?? []);
  const ordersPerSecond = (SPEED * ORDERS_PER_CAR * CARS_PER_FIRM * players.length) / offices.length / 3600;
  const batchAt = (time: number): number => Math.floor((time + LEAD_SECONDS) / market.batchSeconds);
  for (let before = clock.now(); !signal.aborted; ) {
    await clock.sleep(STEP_SECONDS);
    const now = clock.now();
    for (const { drivers } of players) for (const driver of drivers) driver.advance(now - before);
    for (const office of offices) office.advance(ordersPerSecond * (now - before));
    if (batchAt(now) !== batchAt(before)) for (const player of players) send(postPositions(market, player));
    before = now;
  }
}
