import { renderFailure } from '../../study/report/failure.ts';
import type { Services } from '../services.ts';
import { publish } from '../store/bus.ts';
import { putFile, REPLAY_PREFIXES } from '../store/replay-bucket.ts';
import { REPLAY_FINISHED } from '../wiring.ts';

/** Users' programs read a report, so this rises only if a field changes or goes, whatever the stored formats do. */
const REPORT_VERSION = 1;

/** What a report is of: one day of a replay or, with no date, all of it. */
export interface Subject {
  readonly id: string;
  readonly source: string;
  readonly date?: string;
}

/** Writes a report's two files, and then says so on the bus. */
export async function writeReport(
  services: Services,
  { id, source, date }: Subject,
  content: { readonly status: 'done' | 'failed' } & Record<string, unknown>,
  page: string,
): Promise<void> {
  const stem = `${REPLAY_PREFIXES.reports}${source}/${id}/${date ?? 'failure'}`;
  const [json, html] = [`${stem}.json`, `${stem}.html`];
  await putFile(services, html, page, 'text/html; charset=utf-8');
  await putFile(
    services,
    json,
    JSON.stringify({ v: REPORT_VERSION, source, date, ...content }, null, 2),
    'application/json',
  );
  const bucket = services.deployment.replaysBucket;
  await publish(services, REPLAY_FINISHED, [{ status: content.status, source, date, bucket, json, html }]);
}

export async function writeFailure(services: Services, subject: Subject, cause: string): Promise<void> {
  services.log.warn('A replay failed', { source: subject.source, date: subject.date, cause });
  await writeReport(services, subject, { status: 'failed', cause }, renderFailure({ source: subject.source, cause }));
}
