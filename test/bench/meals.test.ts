import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { deliver, scoreOf } from '../../bench/meals/deliver.ts';
import { readInstance } from '../../bench/meals/instance.ts';

// An invented instance. The courier is 3.5 minutes from the restaurant, and each door is 5 minutes beyond it.
const FILES = {
  'instance_parameters.txt':
    'meters_per_minute,pickup service minutes,dropoff service minutes,maximum click-to-door,pay per order\n200,4,4,90,10',
  'restaurants.txt': 'restaurant,x,y\nr1,700,0',
  'couriers.txt': 'courier,x,y,on_time,off_time\nc1,0,0,0,60',
  'orders.txt': 'order,x,y,placement_time,restaurant,ready_time\no1,1700,0,1,r1,20\no2,700,1000,50,r1,61',
};

function instanceWith(changes = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'meals-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries({ ...FILES, ...changes })) {
    writeFileSync(join(folder, name), `${text.replaceAll(',', '\t')}\n`);
  }
  return readInstance(folder);
}

it("times a delivery by the benchmark's rules, and leaves an order that is ready after the shift", async () => {
  const instance = await instanceWith();
  const planned = deliver(instance, { planAhead: true });
  expect(planned).toMatchObject([{ booked: 14, pickup: 20, dropoff: 29, wait: 0 }]);
  expect(scoreOf(instance, planned)).toEqual({ clickToDoor: 28, wait: 0, undelivered: 0.5 });
  expect(deliver(instance, {})).toMatchObject([{ booked: 10, pickup: 20, dropoff: 29, wait: 4 }]);
});

it('names what is wrong with an instance', async () => {
  await expect(instanceWith({ 'restaurants.txt': 'restaurant,x,y\nr2,700,0' })).rejects.toThrow('from "r1"');
  await expect(instanceWith({ 'couriers.txt': 'courier,x,y,on_time\nc1,0,0,0' })).rejects.toThrow('"off_time"');
});
