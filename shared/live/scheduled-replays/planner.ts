import { createHash } from 'node:crypto';
import { InputError } from '../../input-error.ts';
import { DAY, toTimestamp } from '../../market/time.ts';
import { timeZoneOf } from '../../study/trips/notation/time-zones.ts';
import type { Services } from '../services.ts';
import { getFile, listFiles, putFile, REPLAY_PREFIXES, type StoredFile } from '../store/replay-bucket.ts';
import { type Job, queueJobs } from './jobs.ts';
import { MAX_OPTIONS_BYTES, OPTIONS_FILE, optionsSchema, parseOptions, type ReplayOptions } from './options.ts';
import { LATE_ARRIVAL_SECONDS } from './recorded.ts';
import { writeFailure } from './reports.ts';

/** Something to do once: start a replay, or say why it cannot start. */
interface Finding {
  readonly id: string;
  readonly source: string;
  readonly outcome: Job | { readonly cause: string };
}

const pathOf = ({ key }: StoredFile): string => key.slice(REPLAY_PREFIXES.trips.length);
const nameOf = ({ key }: StoredFile): string => key.slice(key.lastIndexOf('/') + 1);
const folderOf = (file: StoredFile): string => pathOf(file).slice(0, -nameOf(file).length);
const idOf = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 16);

/** Starts a replay of whatever is new under trips/. */
export async function planReplays(services: Services): Promise<void> {
  // Consoles make an empty object for a folder, and desktops leave hidden files.
  const files = (await listFiles(services, REPLAY_PREFIXES.trips)).filter((file) => /^[^.]/.test(nameOf(file)));
  if (files.length === 0) return;
  const planned = new Set((await listFiles(services, REPLAY_PREFIXES.planned)).map(nameOf));

  for (const folder of Map.groupBy(files, folderOf).values()) {
    for (const { id, source, outcome } of await survey(services, folder)) {
      if (planned.has(id)) continue;
      if ('cause' in outcome) await writeFailure(services, { id, source }, outcome.cause);
      else await queueJobs(services, [outcome]);
      await putFile(services, REPLAY_PREFIXES.planned + id, JSON.stringify({ v: 1, source }), 'application/json');
    }
  }
}

async function survey(services: Services, folder: readonly StoredFile[]): Promise<Finding[]> {
  const file = folder.find((candidate) => nameOf(candidate) === OPTIONS_FILE);
  if (!file) return surveyFiles(folder, optionsSchema.parse({}));
  try {
    if (file.size > MAX_OPTIONS_BYTES) throw new InputError(`${OPTIONS_FILE}: it is over ${MAX_OPTIONS_BYTES} bytes`);
    const options = parseOptions(await getFile(services, file.key), services.markets);
    if (options.market !== undefined) return [yesterday(services, file, options)];
    return surveyFiles(
      folder.filter((other) => other !== file),
      options,
      file,
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ id: idOf(file), source: pathOf(file), outcome: { cause: error.message } }];
  }
}

/** A replay's id comes from its stored files, and not from the parsed options, which a release may add to. */
function surveyFiles(folder: readonly StoredFile[], options: ReplayOptions, optionsFile?: StoredFile): Finding[] {
  const named = new Map(folder.map((file) => [nameOf(file), file]));
  const isOuter = (name: string): boolean =>
    options.outer !== undefined && options.outer.length > options.inner.length && name.startsWith(options.outer);
  const inners = [...named].filter(
    ([name]) => name.startsWith(options.inner) && !isOuter(name) && name !== options.zones,
  );

  return inners.map(([name, inner]) => {
    const outerName = options.outer === undefined ? undefined : options.outer + name.slice(options.inner.length);
    const [outer, zones] = [outerName, options.zones].map((other) =>
      other === undefined ? undefined : named.get(other),
    );
    const missing = [outerName, options.zones].find((other) => other !== undefined && !named.has(other));
    const plan = {
      id: idOf(inner, outer, zones, optionsFile),
      source: pathOf(inner),
      options,
      files: { inner, outer, zones },
    };
    const cause = `${missing} is not in the folder. The replay starts by itself once it is.`;
    return { ...plan, outcome: missing === undefined ? { v: 1, step: 'split', plan } : { cause } };
  });
}

function yesterday({ clock }: Services, optionsFile: StoredFile, options: ReplayOptions): Finding {
  const today = timeZoneOf(options.timeZone).clockAt(clock.now() - LATE_ARRIVAL_SECONDS);
  const date = toTimestamp(today - DAY).slice(0, 10);
  const plan = { id: idOf(optionsFile), source: folderOf(optionsFile) + options.market, options };
  return { id: `${plan.id}-${date}`, source: plan.source, outcome: { v: 1, step: 'read', plan, date } };
}
