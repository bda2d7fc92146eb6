/** Raises the fleet until one market falls behind, in this checkout and in the last release. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildReleased, RELEASED, run } from '../../test/upgrade/released.ts';
import { PEAK, TERMS } from './fleet.ts';

/** The default `batchSeconds`. A request that waits longer has missed a batch. */
const MOST_QUEUED_SECONDS = 20;

const row = (cells) => console.log(cells.map((cell) => String(cell).padStart(11)).join(''));

/** Each scale is a multiple of PEAK. Returns what went wrong. */
export async function ceiling(scales, releasedScales, { seconds = 200, answersInArrays }) {
  const traffic = { seconds, answersInArrays };
  console.log(`\nAnswers come ${answersInArrays ? 'in arrays, once a second' : 'in a request each'}.`);
  console.log(`${seconds} s of a fleet on virtual time. "batch", "queued" and "webhook" are the worst, in seconds.`);
  row(['code', 'drivers', 'tasks/s', 'assigned', 'lapsed', 'CPU/batch', 'batch', 'queued', 'webhook', 'in time']);
  const runHere = () => runFleets('this', join(import.meta.dirname, '../..'), scales, traffic);
  if (releasedScales.length === 0) return runHere();
  const folder = mkdtempSync(join(tmpdir(), 'crossdispatch-'));
  try {
    const released = await buildReleased(folder);
    // Side by side, so that whatever else the machine is doing slows both alike.
    return (await Promise.all([runHere(), runFleets(RELEASED, released, releasedScales, traffic)])).flat();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function runFleets(code, checkout, scales, { seconds, answersInArrays }) {
  const failures = [];
  for (const scale of scales) {
    const shape = {
      ...PEAK,
      drivers: PEAK.drivers * scale,
      tasksPerSecond: PEAK.tasksPerSecond * scale,
      answersInArrays,
    };
    const script = join(import.meta.dirname, 'timed-fleet.ts');
    const { stdout } = await run(process.execPath, [script, JSON.stringify({ checkout, shape, seconds })]);
    const { tasks, assigned, lapsed, cpu, batches, batch, queued, toWebhook, failure } = JSON.parse(stdout);
    const unassignedSeconds = (tasks - assigned) / shape.tasksPerSecond;
    const keepsTime =
      Math.max(queued, unassignedSeconds) <= MOST_QUEUED_SECONDS && toWebhook < TERMS.acceptTimeout && lapsed === 0;
    row([
      ...[code, shape.drivers, shape.tasksPerSecond, `${Math.round((100 * assigned) / tasks)}%`, lapsed],
      ...[cpu / batches, batch, queued, toWebhook].map((value) => value.toFixed(1)),
      keepsTime ? 'yes' : 'no',
    ]);
    if (failure) failures.push(`${code}, with ${shape.drivers} drivers: ${failure}`);
  }
  return failures;
}
