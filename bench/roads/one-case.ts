/** Times one batch on one map, in a process of its own so that the peak of memory is the batch's. */
import { readFileSync } from 'node:fs';
import { legsInRange } from '../../shared/engine/roads/index.ts';
import { readRoadsFile } from '../../shared/roads-file.ts';
import { median, timeRuns } from '../matching/timing.ts';

const [roadsFile, batchFile, budget] = process.argv.slice(2);
const load = timeRuns(() => readRoadsFile(roadsFile), 0);
const roads = load.result;
const { tasks, workers } = JSON.parse(readFileSync(batchFile, 'utf8'));

// A Lambda reads its state afresh for each batch, so no position is one that the map has seen.
const copies = (items) => items.map((item) => ({ ...item }));
const { result, times } = timeRuns(() => legsInRange(roads, copies(tasks), copies(workers)).count, Number(budget));
const megabytes = process.resourceUsage().maxRSS / 1000;
console.log(JSON.stringify({ load: load.times[0], pairs: result, first: times[0], usual: median(times), megabytes }));
