import { EARTH_RADIUS_KM } from '../../shared/engine/geo.ts';
import { dispatch, type Settings } from '../../shared/index.ts';
import type { Instance, Order, Place } from './instance.ts';

const METRES_PER_DEGREE = (1000 * EARTH_RADIUS_KM * Math.PI) / 180;
/** The benchmark lets any courier take any order. */
const RADIUS_KM = 50;
/** Without planning, an order is offered this many minutes before it is ready, as the default `pickupLead` has it. */
const LEAD = 10;

export interface Delivery {
  readonly order: Order;
  readonly courier: number;
  readonly booked: number;
  readonly pickup: number;
  readonly dropoff: number;
  /** How long the courier stood at the counter, beyond the service time. */
  readonly wait: number;
}

/** A city is laid on the equator, where a degree is as long one way as the other. */
const positionOf = ({ x, y }: Place) => ({ lat: y / METRES_PER_DEGREE, lon: x / METRES_PER_DEGREE });

/** Runs an instance through the library once a minute, with one order to a courier, by the benchmark's rules. */
export function deliver(instance: Instance, settings: Settings): Delivery[] {
  const { metresPerMinute, mostClickToDoor, pay, orders } = instance;
  const [atCounter, atDoor] = [instance.pickupService / 2, instance.dropoffService / 2];
  const travel = (a: Place, b: Place): number => Math.ceil(Math.hypot(a.x - b.x, a.y - b.y) / metresPerMinute);
  const pickupToDoor = ({ restaurant, door }: Order): number => atCounter + travel(restaurant, door) + atDoor;
  const waiting = new Set(
    orders.map((order, n) => ({
      order,
      kind: 'task' as const,
      id: `${n}`,
      ...positionOf(order.restaurant),
      dropoff: positionOf(order.door),
      reward: pay,
      time: 60 * (settings.planAhead ? order.placed : Math.max(order.placed, order.ready - LEAD)),
      pickupAt: 60 * (order.ready - atCounter),
      deadline: 60 * (order.placed + mostClickToDoor - pickupToDoor(order) - atCounter),
    })),
  );
  const couriers = instance.couriers.map(({ x, y, on, off }, number) => ({ number, on, off, at: { x, y }, free: on }));
  const used = { ...settings, batchSeconds: 60, speed: (60 * metresPerMinute) / 1000 };
  const area = { south: -1, west: -1, north: 1, east: 1 };
  const deliveries: Delivery[] = [];
  let memory = {};

  const end = orders.reduce((last, { placed }) => Math.max(last, placed + mostClickToDoor), 0);
  for (let now = 0; now <= end; now++) {
    const workers = couriers
      .filter(({ on, off, free }) => on <= now && now <= off && (settings.planAhead || free <= now))
      .map((courier) => ({
        courier,
        kind: 'inner' as const,
        id: `${courier.number}`,
        ...positionOf(courier.at),
        radius: RADIUS_KM,
        reputation: 1,
        unitCost: 0,
        time: 60 * courier.free,
        freeAt: 60 * courier.free,
        deadline: 60 * courier.off,
        shiftEnds: 60 * (courier.off - atCounter),
      }));
    const decision = dispatch({ now: 60 * now, area, tasks: [...waiting], workers }, used, memory);
    memory = decision.memory;
    for (const { task, worker } of decision.assignments) {
      const [{ order }, { courier }] = [task, worker];
      const arrival = now + travel(courier.at, order.restaurant) + atCounter;
      const pickup = Math.max(order.ready, arrival);
      const dropoff = pickup + pickupToDoor(order);
      // Only a plan knows of shifts, so without one a courier may have to turn an order down.
      if (pickup > courier.off) continue;
      waiting.delete(task);
      if (dropoff > order.placed + mostClickToDoor) continue;
      deliveries.push({ order, courier: courier.number, booked: now, pickup, dropoff, wait: pickup - arrival });
      courier.at = order.door;
      courier.free = dropoff + atDoor;
    }
  }
  return deliveries;
}

/** Minutes are means over the orders that were delivered. */
export function scoreOf({ orders }: Instance, deliveries: readonly Delivery[]) {
  const mean = (measure: (delivery: Delivery) => number): number =>
    deliveries.reduce((sum, delivery) => sum + measure(delivery), 0) / (deliveries.length || 1);
  return {
    clickToDoor: mean(({ order, dropoff }) => dropoff - order.placed),
    wait: mean(({ wait }) => wait),
    undelivered: 1 - deliveries.length / orders.length,
  };
}
