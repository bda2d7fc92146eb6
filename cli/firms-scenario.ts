import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { AlgorithmName } from '../shared/engine/algorithms/index.ts';
import { exchangeFault } from '../shared/engine/settings.ts';
import { InputError } from '../shared/input-error.ts';
import { companiesIn } from '../shared/study/fleet/companies.ts';
import { carsIn, type FirmList, parseFirmList, refusal } from '../shared/study/fleet/firm-list.ts';
import { dealOut, type Firm, postedTrips } from '../shared/study/fleet/firms.ts';
import { joinedNotes } from '../shared/study/fleet/joined-notes.ts';
import type { FleetRules } from '../shared/study/fleet/options.ts';
import { withPrebooked } from '../shared/study/fleet/prebooking.ts';
import { RIDERS_PER_CAR } from '../shared/study/fleet/synthetic-city.ts';
import type { InputNotes } from '../shared/study/trips/reading.ts';
import { flagName } from './flags.ts';
import { type FleetFlags, readCity, readFleetAlgorithms, readRules, refuseCityShape } from './fleet-scenario.ts';
import { readTrips, readTripsOfEach } from './input.ts';
import { openRoads } from './roads-flag.ts';

export interface FirmsFlags extends FleetFlags {
  readonly firms?: string;
}

export interface FirmsScenario {
  readonly rules: FleetRules;
  /** The seed decides how trips are dealt out, who books ahead, and the synthetic city. */
  readonly firmsFor: (seed: number) => Firm[];
  readonly notes: Partial<InputNotes>;
}

type Source = Omit<FirmsScenario, 'rules'>;

const ONE_WAY_FLAGS = ['innerFleet', 'outerFleet', 'outer', 'outerCompany'];

export function readFirmsAlgorithms(typed: string | undefined): readonly AlgorithmName[] {
  const algorithms = readFleetAlgorithms(typed, ['horizon']);
  const fault = algorithms.map(exchangeFault).find(Boolean);
  if (fault) throw new InputError(`--algorithm: ${fault}`);
  return algorithms;
}

/** Reads `--firms` and the files that it needs. */
export async function readFirmsScenario(arrivalsFile: string | undefined, flags: FirmsFlags): Promise<FirmsScenario> {
  const { prebooked, ...rules } = readRules(arrivalsFile, flags);
  const stray = ONE_WAY_FLAGS.find((key) => (flags as Record<string, unknown>)[key] !== undefined);
  if (stray) {
    throw new InputError(`${flagName(stray)} cannot go with --firms, which gives every firm its own riders and cars`);
  }
  const list = parseFirmList(flags.firms!);
  const roadsFor = openRoads(flags.roads);
  const source = await ('dealt' in list ? dealt(list.dealt, flags) : named(list.named, flags));

  function firmsFor(seed: number): Firm[] {
    const firms = source.firmsFor(seed);
    if (firms.every(({ trips }) => trips.length === 0)) throw refusal('no firm was dealt a trip. Raise the shares.');
    return firms.map((firm, n) => ({ ...firm, trips: withPrebooked(firm.trips, prebooked ?? 0, seed, n) }));
  }
  const { roads, warnings } = roadsFor(flags.roads === undefined ? [] : postedTrips(firmsFor(1)));
  const notes = { ...source.notes, warnings: [...(source.notes.warnings ?? []), ...warnings] };
  return { rules: { ...rules, roads }, firmsFor, notes };
}

/** The trip files that `--firms` itself names. */
export function filesOfFirms({ firms, inner }: FirmsFlags): string[] {
  const list = firms === undefined || inner !== undefined ? undefined : parseFirmList(firms);
  return list && 'named' in list ? list.named.map(({ name }) => name) : [];
}

async function dealt(firms: Extract<FirmList, { dealt: unknown }>['dealt'], flags: FirmsFlags): Promise<Source> {
  const cityFor = await readCity(flags, { tasks: RIDERS_PER_CAR * carsIn({ dealt: firms }) });
  const shares = firms.map(({ share }) => share);
  const { inner: _inner, outer: _outer, ...notes } = cityFor(1);
  return {
    notes,
    firmsFor: (seed) =>
      dealOut(cityFor(seed).inner, shares, seed).map((trips, n) => ({
        name: firms[n]!.name,
        cars: firms[n]!.cars,
        trips,
      })),
  };
}

async function named(listed: readonly Omit<Firm, 'trips'>[], flags: FirmsFlags): Promise<Source> {
  refuseCityShape(flags);
  const { firms, notes } = await (flags.inner === undefined ? fromFiles : fromCompanies)(listed, flags);
  const twice = firms.find(({ name }, n) => firms.findIndex((firm) => firm.name === name) < n);
  if (twice) throw refusal(`${JSON.stringify(twice.name)} is named twice`);
  return { notes, firmsFor: () => firms };
}

interface Read {
  readonly firms: Firm[];
  readonly notes: Partial<InputNotes>;
}

async function fromCompanies(listed: readonly Omit<Firm, 'trips'>[], flags: FirmsFlags): Promise<Read> {
  const file = listed.find(({ name }) => /\.(csv|gz|parquet)$/i.test(name));
  if (file)
    throw refusal(
      `with --inner, a name such as ${file.name} is taken for a company. To give each firm a file, leave out --inner.`,
    );
  const { inner, outer: _outer, ...notes } = await readTrips(flags, true);
  return { firms: companiesIn(inner, listed), notes };
}

async function fromFiles(listed: readonly Omit<Firm, 'trips'>[], flags: FirmsFlags): Promise<Read> {
  const paths = listed.map(({ name }) => name);
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined) {
    throw refusal(
      `there is no file ${JSON.stringify(missing)}. If that is a company, name its file of trips with --inner.`,
    );
  }
  const read = await readTripsOfEach(paths, flags);
  const short = paths.map((path) => basename(path).replace(/(\.(csv|tsv|txt|gz|parquet))+$/i, ''));
  const names = new Set(short).size === short.length ? short : paths;
  return {
    firms: read.map(({ inner }, n) => ({ name: names[n]!, trips: inner, cars: listed[n]!.cars })),
    notes: joinedNotes(read, paths, (warning) => console.error(`warning: ${warning}`)),
  };
}
