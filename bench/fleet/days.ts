import { spawnSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { City } from '../../shared/study/fleet/city.ts';
import { printHeading, printRow, whole } from '../table.ts';

const DAYS = 10;
const command = join(import.meta.dirname, '../../dist/cli/bin.js');
const reportUsage =
  "data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))";

/** Times the built command, from starting Node to printing, on the day and on ten copies of it in a row. */
export async function timeDays(day: City, inner: string, outer: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'crossdispatch-bench-'));
  try {
    const copies = ['inner', 'outer'].map((kind) => join(folder, `${kind}.csv.gz`));
    await pipeline(repeated(day.inner), createGzip({ level: 1 }), createWriteStream(copies[0]));
    await pipeline(repeated(day.outer), createGzip({ level: 1 }), createWriteStream(copies[1]));
    console.log(
      `\n6,000 + 1,200 cars on ${cpus().length} cores of ${cpus()[0].model}, at a load of ${loadavg()[0].toFixed(1)}.`,
    );
    printHeading('Days', 'Algorithm', 'Trips', 'Processor time', 'Peak memory');
    time(1, 'nearest', inner, outer);
    time(1, 'horizon', inner, outer);
    time(1, 'horizon --plan-ahead', inner, outer);
    time(DAYS, 'horizon', ...copies);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function time(days: number, algorithm: string, inner: string, outer: string): void {
  const flags = [
    '--inner',
    inner,
    '--outer',
    outer,
    '--inner-fleet',
    '6000',
    '--outer-fleet',
    '1200',
    '--algorithm',
    ...algorithm.split(' '),
  ];
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', reportUsage, command, 'replay', ...flags, '--json'],
    { encoding: 'utf8' },
  );
  if (status !== 0) throw new Error(`The replay failed. Has the package been built?\n${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS: kibibytes } = JSON.parse(stderr.trim().split('\n').at(-1));
  const seconds = (userCPUTime + systemCPUTime) / 1e6;
  printRow(
    `${days}`,
    algorithm,
    whole(JSON.parse(stdout).input.tasks),
    `${seconds.toFixed(1)} s`,
    `${whole((kibibytes * 1024) / 1e6)} MB`,
  );
}

function* repeated(trips: City['inner']): Generator<string> {
  yield 'pickup_datetime,dropoff_datetime,pickup_latitude,pickup_longitude,dropoff_latitude,dropoff_longitude,total_amount\n';
  for (let shift = 0; shift < DAYS * 86_400; shift += 86_400) {
    const row = ({ time, seconds, lat, lon, dropoff, reward }) => [
      time + shift,
      time + shift + seconds,
      lat,
      lon,
      dropoff.lat,
      dropoff.lon,
      reward,
    ];
    yield `${trips.map(row).join('\n')}\n`;
  }
}
