import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checksOf } from '../../../console/health/checks.ts';
import { inCalmMarket } from '../../support/calm-market.ts';
import { task } from '../../support/sandbox.ts';

const runbook = readFileSync(new URL('../../../docs/runbook.md', import.meta.url), 'utf8');

/** What the health line shows, by check. */
async function lineOf(world, { key }) {
  const snapshot = (await world.request(key, 'GET', '/console/markets/nyc')).body;
  const checks = checksOf({ ...snapshot, health: { ...snapshot.health, deadLetters: [] } }, snapshot.view);
  return checks.flatMap(({ level, label }) => (level === 'ok' ? [] : `${level}: ${label}`));
}

test('an idle market is healthy, a stopped one has stalled, and one that catches up is behind', () =>
  inCalmMarket({}, async ({ world, inner }) => {
    await world.time.sleep(600);
    expect(await lineOf(world, inner)).toEqual([]);

    world.stopped.add('assignment');
    await world.time.sleep(25);
    await inner.expect(202, 'POST', '/tasks', task('t', { duration: 1 }));
    await world.time.sleep(180);
    expect(await lineOf(world, inner)).toEqual(['fault: No batch for 3 min', 'note: Backlog unknown']);

    const before = world.commits.length;
    world.stopped.clear();
    while (world.commits.length === before) await world.time.sleep(0.5);
    await world.time.sleep(1);
    expect(await lineOf(world, inner)).toEqual(['fault: Requests 3 min behind']);
    await world.time.sleep(60);
    expect(await lineOf(world, inner)).toEqual([]);
  }));

test('results that are late are a fault, though batches close on time', () =>
  inCalmMarket({}, async ({ world, inner }) => {
    world.stopped.add('results');
    await inner.expect(202, 'POST', '/tasks', task('t'));
    await world.time.sleep(190);
    expect(await lineOf(world, inner)).toEqual(['fault: Results 3 min late']);
    world.stopped.clear();
    await world.time.sleep(60);
    expect(await lineOf(world, inner)).toEqual([]);
  }));

test('every fault names an entry of the runbook', () => {
  const failing = ['failing', 'disabled'].map((status) => ({ partner: 'cabs', status }));
  const health = {
    resultsSeconds: 99,
    deadLetters: [{ queue: 'ticks', count: 1 }],
    webhooks: failing,
    upgrade: { beganAt: 1 },
  };
  const snapshot = { now: 5000, market: { batchSeconds: 20 }, health: { ...health, tickedAt: 4000 } };
  const checks = checksOf(snapshot, { closedAt: 4000, behindSeconds: 99 });
  expect(checks.map(({ level }) => level)).toEqual(Array(5).fill('fault'));
  const entries = [...runbook.matchAll(/^#+ (.+)$/gm)].map(([, heading]) => heading.toLowerCase().replaceAll(' ', '-'));
  for (const advice of checks.flatMap((check) => check.advice))
    expect(entries).toContain(/Runbook: `(.+)`/.exec(advice)[1]);
});

test('an upgrade is only a note for its first half hour', () =>
  inCalmMarket({}, async ({ world, inner }) => {
    await world.time.sleep(60);
    const snapshot = (await world.request(inner.key, 'GET', '/console/markets/nyc')).body;
    const levelAfter = (seconds) =>
      checksOf(
        { ...snapshot, health: { ...snapshot.health, upgrade: { beganAt: snapshot.now - seconds } } },
        snapshot.view,
      ).at(-1).level;
    expect([1700, 1900].map(levelAfter)).toEqual(['note', 'fault']);
  }));
