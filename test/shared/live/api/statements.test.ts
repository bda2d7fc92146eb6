import { afterAll, beforeAll, expect, it } from 'vitest';
import { writeLedger } from '../../../../shared/live/store/ledger.ts';
import { startReceiver } from '../../../support/receiver.ts';
import { eventually, openSandbox, task, worker } from '../../../support/sandbox.ts';

const IDS = ['=1+1', '<b>', '__proto__', '配達-七', 'a,"b" c', '@home', 'İ😀'];
let sandbox;
let receiver;
let completed;

// Each id names a task and a worker. A spare task makes the cell short, so that there is a bonus to share.
beforeAll(async () => {
  sandbox = await openSandbox();
  const { inner, outer } = sandbox;
  receiver = await (await startReceiver()).subscribe(outer, { types: ['assignment.completed'] });
  await inner.queue('POST', '/tasks', [
    ...IDS.map((id, i) => task(id, { reward: 10.01 + i * 3.33 })),
    task('spare', { reward: 1 }),
  ]);
  await outer.queue(
    'POST',
    '/workers',
    IDS.map((id, i) => worker(id, { reputation: 0.61 + i / 23 })),
  );
  const all = (type) =>
    eventually(async () => {
      await sandbox.closeBatch();
      const events = (await inner.events()).filter((event) => event.type === type);
      return events.length === IDS.length && events;
    });
  for (const [i, { data }] of (await all('assignment.created')).entries()) {
    await outer.queue('POST', `/assignments/${data.assignmentId}/complete`);
    if (i === 2) await sandbox.closeBatch();
  }
  completed = await all('assignment.completed');
});
afterAll(() => Promise.all([sandbox.stop(), receiver.close()]));

const statement = async (query = '') => (await sandbox.inner.get(`/statements?${query}`)).body;
const centsIn = (events, field) => events.reduce((sum, { data }) => sum + Math.round(data[field] * 100), 0);

it('adds up exactly to the events, with base and bonus apart', async () => {
  const totals = [
    {
      partnerId: 'outer',
      assignments: IDS.length,
      baseCents: centsIn(completed, 'basePayment'),
      bonusCents: centsIn(completed, 'bonus'),
      totalCents: centsIn(completed, 'payment'),
    },
  ];
  expect(totals[0].bonusCents).toBeGreaterThan(0);
  expect(totals[0].baseCents + totals[0].bonusCents).toBe(totals[0].totalCents);
  expect((await statement()).totals).toEqual(totals);
  expect((await statement('detail=totals')).totals).toEqual(totals);
});

it('puts an event on the boundary in the later period only', async () => {
  const boundary = completed.at(-1).timestamp;
  const ids = (lines) => lines.map(({ assignmentId }) => assignmentId);
  const before = completed.filter(({ timestamp }) => timestamp < boundary).map(({ data }) => data);
  const [early, late] = [await statement(`to=${boundary}`), await statement(`from=${boundary}&to=2100-01-01`)];
  expect(ids(early.lines)).toEqual(ids(before));
  expect([...ids(early.lines), ...ids(late.lines)]).toEqual(ids(completed.map(({ data }) => data)));
  expect(late.final).toBe(false);
  await eventually(async () => (await statement(`to=${boundary}`)).final);
});

it('keeps odd ids as plain text in paths, webhooks and JSON', async () => {
  for (const id of IDS) {
    expect((await sandbox.inner.get(`/tasks/${encodeURIComponent(id)}`)).body).toMatchObject({
      id,
      status: 'completed',
    });
    await sandbox.outer.queue('DELETE', `/workers/${encodeURIComponent(id)}`);
  }
  await sandbox.closeBatch();
  for (const workerId of IDS) await sandbox.outer.event('worker.off_duty', { workerId });
  await eventually(() => receiver.requests.length >= IDS.length);
  expect(
    receiver
      .events()
      .map(({ data }) => data.workerId)
      .sort(),
  ).toEqual(IDS.toSorted());
  expect((await statement()).lines.map(({ taskId }) => taskId).sort()).toEqual(IDS.toSorted());
});

it('writes CSV in which no id is a formula', async () => {
  const { body, headers } = await sandbox.outer.get('/statements', { accept: 'text/csv' });
  const rows = body.trimEnd().split('\r\n');
  expect(headers.get('content-type')).toBe('text/csv; charset=utf-8');
  expect(rows[0]).toBe(
    'completedAt,partnerId,assignmentId,taskId,workerId,baseCents,bonusCents,totalCents,ending,adjustmentId,adjustmentCents,reason,currency',
  );
  expect(rows.slice(1).reduce((sum, row) => sum + Number(row.split(',').at(-6)), 0)).toBe(
    centsIn(completed, 'payment'),
  );
  for (const cell of [",'=1+1,", ",'@home,", ',"a,""b"" c",', ',配達-七,']) expect(body).toContain(cell);
  expect(await statement('format=csv&detail=totals')).toMatch(/^partnerId,assignments,.*\r\nouter,7,/);
});

it('answers in the format that the Accept header prefers', async () => {
  const typeFor = async (accept) => (await sandbox.outer.get('/statements', { accept })).headers.get('content-type');
  expect(await typeFor('application/json, text/csv;q=0.1')).toBe('application/json');
  expect(await typeFor('application/json;q=0.5, TEXT/CSV')).toContain('text/csv');
});

it.each([
  ['from=yesterday', /^from: not a time/],
  ['from=2026-01-01T08:00:00', /^from: not a time/],
  ['from=20260101', /^from: not a time/],
  ['from=2026-02-30', /^from: not a time/],
  ['from=2026-02-01&to=2026-01-01', /^from: must be before/],
  ['form=2026-01-01', /form/],
])('refuses %s', async (query, detail) => {
  expect(await statement(query)).toMatchObject({ status: 400, detail: expect.stringMatching(detail) });
});

it('reads an offset whose plus sign was not encoded', async () => {
  expect((await statement('from=2001-01-01T02:00:00+02:00')).from).toBe('2001-01-01T00:00:00.000Z');
});

it('refuses to list more lines than it can, and still adds them up', async () => {
  const line = (_, i) => ({ partnerId: 'big', assignmentId: `a${i}`, baseCents: 2, bonusCents: 1, totalCents: 3 });
  await writeLedger(sandbox.services, 'nyc', 500, Array.from({ length: 10_001 }, line));
  expect(await statement('from=0&to=1000')).toMatchObject({
    status: 422,
    detail: expect.stringContaining('detail=totals'),
  });
  expect((await statement('from=0&to=1000&detail=totals')).totals).toMatchObject([
    { assignments: 10_001, totalCents: 30_003 },
  ]);
});

it("refuses lines that would not fit in Lambda's answer", async () => {
  const id = '"'.repeat(128);
  const line = { partnerId: 'big', taskId: id, workerId: id, baseCents: 1, bonusCents: 0, totalCents: 1 };
  await writeLedger(sandbox.services, 'nyc', 1500, Array(6000).fill(line));
  expect(await statement('from=1000&to=1800')).toMatchObject({
    status: 422,
    detail: expect.stringContaining('too large'),
  });
});
