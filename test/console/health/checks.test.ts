import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checksOf } from '../../../console/health/checks.ts';
import { inCalmMarket } from '../../support/calm-market.ts';
import { task, worker } from '../../support/sandbox.ts';

const runbook = readFileSync(new URL('../../../docs/runbook.md', import.meta.url), 'utf8');

/** What the health line shows, by check. Each runbook entry that it names must exist. */
async function lineOf(world, { key }) {
  const snapshot = (await world.request(key, 'GET', '/console/markets/nyc')).body;
  const checks = checksOf({ ...snapshot, health: { ...snapshot.health, deadLetters: [] } }, snapshot.view);
  for (const advice of checks.filter(({ level }) => level === 'fault').flatMap((check) => check.advice))
    expect(runbook).toContain(`### ${/Runbook: `(.+)`/.exec(advice)[1]}\n`);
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

test('a driver who misses an offer is counted as paused until the pause ends', () =>
  inCalmMarket({ algorithm: 'km', acceptTimeout: 30 }, async ({ world, inner, outer }) => {
    await outer.expect(202, 'POST', '/workers', worker('w'));
    await inner.expect(202, 'POST', '/tasks', task('t'));
    await world.time.sleep(90);
    expect(await lineOf(world, inner)).toEqual(['note: 1 paused driver']);
    await world.time.sleep(90);
    expect(await lineOf(world, inner)).toEqual([]);
  }));
