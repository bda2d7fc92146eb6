/** Times one batch on one map, in a process of its own so that the peak of memory is the batch's. */
import { readFileSync } from 'node:fs';
import { dispatch } from '../../shared/engine/dispatch.ts';
import { boundingArea } from '../../shared/engine/geo.ts';
import { settingsSchema } from '../../shared/engine/settings.ts';
import { routerOn } from '../../shared/engine/travel.ts';
import { readRoadsFile } from '../../shared/roads-file.ts';
import { median, timeRuns } from '../matching/timing.ts';

const [roadsFile, batchFile, algorithm, budget] = process.argv.slice(2);
const load = timeRuns(() => readRoadsFile(roadsFile), 0);
const { tasks, workers } = JSON.parse(readFileSync(batchFile, 'utf8'));
const settings = settingsSchema.parse({});
const market = { now: 20, nextClose: 40, area: boundingArea(tasks), maxReward: 500, roads: routerOn(load.result) };

// A Lambda reads its state afresh for each batch, so no position is one that the map has seen.
const copies = (items) => items.map((item) => ({ ...item }));
const decide = () => dispatch(algorithm, { ...market, tasks: copies(tasks), workers: copies(workers) }, settings, {});
const [first] = timeRuns(decide, Number(budget)).times;
const { result, times } = timeRuns(decide, Number(budget));
const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
const served = result.assignments.length;
console.log(JSON.stringify({ load: load.times[0], served, first, usual: median(times), megabytes }));
