/** The market in which the demo plays. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packTables } from '../../shared/engine/roads/file.ts';
import type { Roads } from '../../shared/engine/roads/index.ts';
import type { Demonstration } from '../../shared/live/console-data/demonstration.ts';
import type { MarketProps } from '../../shared/market/config.ts';
import { roadsOfStreets } from '../../shared/study/roads/drawn-streets.ts';
import { speedOn } from './routes.ts';
import { SPEED } from './stage.ts';
import type { Town } from './town.ts';

/** In kilometres an hour of life, as the crow flies. */
const USUAL_SPEED = 24;

/** A flag overrides any of these. */
export function demoSettings(isExchange: boolean): Partial<MarketProps> {
  const rescue = { stallTimeout: 40 / SPEED, pickupLead: 150 / SPEED };
  return { batchSeconds: 2, maxHold: 2, speed: USUAL_SPEED * SPEED, ...(isExchange && rescue) };
}

/** The firms that the demo plays: the members, named after their ids, or else a one-way market's two partners. */
export function namesOf(members: readonly string[]): Demonstration['names'] {
  if (members.length === 0) return Object.entries({ inner: 'Teapot Taxis', outer: 'Otter Cars' });
  return members.map((id) => [
    id,
    id.replace(/(^|-+)(.)/g, (_, gap, letter) => (gap ? ' ' : '') + letter.toUpperCase()),
  ]);
}

export function roadsOfTown({ streets }: Town): Roads {
  const drawn = streets.map((street) => ({
    points: street.ends,
    tags: { highway: street.isMain ? 'primary' : 'residential', maxspeed: String(speedOn(street)) },
  }));
  return roadsOfStreets(drawn);
}

/** Writes the town's streets as a roads file that lasts as long as the process, and returns its path. */
export function writeRoads(town: Town): string {
  const folder = mkdtempSync(join(tmpdir(), 'crossdispatch-demo-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  const path = join(folder, 'town.roads');
  writeFileSync(path, packTables(roadsOfTown(town).tables));
  return path;
}
