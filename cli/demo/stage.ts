import type { Client } from '../../client/index.ts';
import { distanceKm } from '../../shared/engine/geo.ts';
import type { Position } from '../../shared/engine/model.ts';
import type { Random } from '../../shared/engine/random.ts';
import type { Clock } from '../../shared/live/store/clock.ts';
import type { Market } from '../../shared/market/config.ts';
import type { Routes } from './routes.ts';
import type { Town } from './town.ts';

/** How many times faster than life the demo runs. */
export const SPEED = 5;

export interface Firm {
  readonly id: string;
  readonly name: string;
  readonly client: Client;
  readonly postsOrders: boolean;
  /** Where its cars wait and most of its riders live. */
  readonly home: Position;
}

/** What will go wrong with an order: the car that was asked for breaks down, or the meter reads more than the fare. */
export type Mishap = { readonly breakdownOf: string } | { readonly meter: number };

/** What the demo's riders and drivers share. */
export interface Stage {
  readonly market: Market;
  readonly clock: Clock;
  readonly random: Random;
  readonly town: Town;
  readonly routes: Routes;
  /** By `orderKey`. */
  readonly mishaps: Map<string, Mishap>;
  /** Lets a request run on, so that a slow answer stops no car. */
  send(request: Promise<unknown>): void;
}

/** A one-way market names no owner. */
export function orderKey({ market }: Stage, ownerId: string | undefined, taskId: string): string {
  return market.exchange ? `${ownerId}#${taskId}` : taskId;
}

export function oneOf<Item>({ random }: Stage, items: readonly Item[]): Item {
  return items[Math.floor(random() * items.length)]!;
}

/** A junction that lies between two distances from a place, in kilometres. */
export function junctionAround(stage: Stage, place: Position, least: number, most: number): Position {
  const { junctions } = stage.routes;
  const within = junctions.filter((one) => distanceKm(one, place) >= least && distanceKm(one, place) <= most);
  return oneOf(stage, within.length > 0 ? within : junctions);
}
