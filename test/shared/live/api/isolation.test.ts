import { afterAll, beforeAll, expect, it } from 'vitest';
import { routes } from '../../../../shared/live/api/routes/index.ts';
import { startReceiver } from '../../../support/receiver.ts';
import { MIDTOWN, openSandbox, task, worker } from '../../../support/sandbox.ts';

// `outer` and `rival` both have a worker w1. Only outer's is near the tasks: it completed `done` and now holds `open`.
const BRONX = { lat: 40.85, lon: -73.87 };
const DETAILS = { phone: '+1 212 555 0142' };
let sandbox;
let rival;
let receiver;
let done;
let open;

beforeAll(async () => {
  sandbox = await openSandbox({ algorithm: 'km' });
  const { inner, outer } = sandbox;
  rival = await sandbox.addOuter('rival');
  receiver = await (await startReceiver()).subscribe(outer);
  await rival.queue('POST', '/workers', worker('w1', BRONX));
  await outer.queue('POST', '/workers', worker('w1'));
  await inner.queue('POST', '/tasks', task('done', { details: DETAILS }));
  await sandbox.closeBatch();
  done = await outer.event('assignment.created');
  await outer.queue('POST', `/assignments/${done.data.assignmentId}/complete`);
  await outer.queue('POST', '/workers', worker('w1'));
  await inner.queue('POST', '/tasks', task('open', { details: DETAILS }));
  await sandbox.closeBatch();
  open = await outer.event('assignment.created', { taskId: 'open' });
});
afterAll(() => Promise.all([sandbox.stop(), receiver.close()]));

const status = async (partner, method, path, body?) => (await partner.call(method, path, body)).status;
const assignment = (action = '') => `/assignments/${open.data.assignmentId}${action}`;

const checks = {
  async getMarket() {
    const { body } = await rival.get('');
    expect(Object.keys(body).sort()).toEqual([
      'area',
      'batchSeconds',
      'completeTimeout',
      'currency',
      'name',
      'pickupLead',
      'speed',
      'unconfirmed',
      'you',
    ]);
    expect(body.you).toEqual({ partnerId: 'rival', role: 'outer' });
  },
  postTasks: async () => expect(await status(rival, 'POST', '/tasks', task('mine'))).toBe(403),
  getTask: async () => expect(await status(rival, 'GET', '/tasks/open')).toBe(403),
  cancelTask: async () => expect(await status(rival, 'DELETE', '/tasks/open')).toBe(403),
  listTasks: async () => expect(await status(rival, 'GET', '/tasks?status=assigned')).toBe(403),
  listTaskEvents: async () => expect(await status(sandbox.outer, 'GET', '/tasks/open/events')).toBe(403),
  updateTask: async () => expect(await status(sandbox.outer, 'PATCH', '/tasks/open', { reward: 900 })).toBe(403),
  getTerms: async () => expect(await status(rival, 'GET', '/terms')).toBe(403),
  putTerms: async () => expect(await status(sandbox.inner, 'PUT', '/terms', { lendTo: [] })).toBe(403),
  async listWorkers() {
    expect((await rival.get('/workers')).body.workers).toMatchObject([{ id: 'w1', position: BRONX }]);
    expect((await sandbox.inner.get('/workers')).body.workers).toEqual([]);
  },
  async listAssignments() {
    expect((await rival.get('/assignments')).body.assignments).toEqual([]);
    for (const partner of [sandbox.inner, sandbox.outer])
      expect((await partner.get('/assignments')).body.assignments).toMatchObject([{ taskId: 'open' }]);
  },
  async reassignAssignment() {
    expect(await status(rival, 'POST', assignment('/reassign'))).toBe(404);
    expect(await status(sandbox.outer, 'POST', assignment('/reassign'))).toBe(403);
  },
  async resumeWorker() {
    const [known, unknown] = await Promise.all(
      ['w1', 'w9'].map((id) => sandbox.inner.call('DELETE', `/workers/${id}/pause`)),
    );
    expect(known.body).toEqual(unknown.body);
  },
  async getQuote() {
    expect(await status(rival, 'POST', '/quotes', MIDTOWN)).toBe(403);
    expect((await sandbox.inner.call('POST', '/quotes', BRONX)).body).toEqual({ available: true, etaSeconds: 0 });
  },
  async getWorker() {
    const { body } = await rival.get('/workers/w1');
    expect(body).toMatchObject({ status: 'available', position: BRONX });
    expect(body).not.toHaveProperty('assignment');
    expect(await status(sandbox.inner, 'GET', '/workers/w1')).toBe(404);
  },
  async getAssignment() {
    const { inner, outer } = sandbox;
    const privateIn = async (partner, { data }) => {
      const { details, workerPosition } = (await partner.get(`/assignments/${data.assignmentId}`)).body;
      return [details, workerPosition];
    };
    expect(await status(rival, 'GET', assignment())).toBe(404);
    for (const partner of [inner, outer]) expect(await privateIn(partner, open)).toEqual([DETAILS, MIDTOWN]);
    expect(await privateIn(inner, done)).toEqual([DETAILS, undefined]);
    expect(await privateIn(outer, done)).toEqual([undefined, undefined]);
    expect(JSON.stringify([await inner.events(), receiver.requests])).not.toContain(DETAILS.phone);
  },
  async arriveAtPickup() {
    expect(await status(rival, 'POST', assignment('/arrive'))).toBe(404);
    expect(await status(sandbox.inner, 'POST', assignment('/arrive'))).toBe(403);
  },
  async confirmPickup() {
    expect(await status(rival, 'POST', assignment('/pickup'))).toBe(404);
    expect(await status(sandbox.inner, 'POST', assignment('/pickup'))).toBe(403);
  },
  failAssignment: async () => expect(await status(rival, 'POST', assignment('/fail'), { reason: 'no_show' })).toBe(404),
  async postAnswers() {
    const { body } = await rival.call('POST', '/answers', [
      { assignmentId: open.data.assignmentId, action: 'complete' },
    ]);
    expect(body).toMatchObject({ queued: 0, refused: [{ detail: expect.stringContaining('no assignment') }] });
  },
  async adjustAssignment() {
    const tip = { id: 'mine', amount: 50, reason: 'tip' };
    for (const partner of [rival, sandbox.outer])
      expect(await status(partner, 'POST', assignment('/adjustments'), tip)).toBe(403);
  },
  async acceptAssignment() {
    expect(await status(rival, 'POST', assignment('/accept'))).toBe(404);
    expect(await status(sandbox.inner, 'POST', assignment('/accept'))).toBe(403);
  },
  async declineAssignment() {
    expect(await status(rival, 'POST', assignment('/decline'))).toBe(404);
    expect(await status(sandbox.inner, 'POST', assignment('/decline'))).toBe(403);
  },
  async completeAssignment() {
    expect(await status(rival, 'POST', assignment('/complete'))).toBe(404);
    expect(await status(sandbox.outer, 'POST', assignment('/complete'), { rating: 5 })).toBe(403);
  },
  async listEvents() {
    expect(await rival.events()).toEqual([]);
    expect(open.data).not.toHaveProperty('reward');
    expect((await sandbox.inner.event('assignment.created', { taskId: 'open' })).data.reward).toBe(20);
    const { cursor } = (await sandbox.outer.get('/events?limit=1')).body;
    expect(await status(rival, 'GET', `/events?cursor=${cursor}`)).toBe(400);
  },
  redeliverEvent: async () => expect(await status(rival, 'POST', `/events/${open.id}/redeliver`)).toBe(404),
  async getStatement() {
    expect((await sandbox.outer.get('/statements')).body.lines).toHaveLength(1);
    expect((await rival.get('/statements')).body).toMatchObject({ totals: [], lines: [] });
    expect((await rival.get('/statements?detail=totals')).body.totals).toEqual([]);
    expect(await status(rival, 'GET', '/statements?partner=outer')).toBe(403);
  },
  getWebhook: async () => expect(await status(rival, 'GET', '/v1/webhook')).toBe(404),
  rotateWebhookSecret: async () => expect(await status(rival, 'POST', '/v1/webhook/rotate')).toBe(404),
  async putWebhook() {
    const { secret } = (await rival.call('PUT', '/v1/webhook', { url: `${receiver.url}/rival` })).body;
    expect(secret).not.toBe(receiver.secret);
    expect((await sandbox.outer.get('/v1/webhook')).body.url).toBe(receiver.url);
  },
  async deleteWebhook() {
    expect(await status(rival, 'DELETE', '/v1/webhook')).toBe(200);
    expect(await status(sandbox.outer, 'GET', '/v1/webhook')).toBe(200);
  },
  async postWorkers() {
    await sandbox.inner.queue('POST', '/tasks', task('bronx', BRONX));
    await sandbox.closeBatch();
    expect((await rival.event('assignment.created')).data).toMatchObject({ taskId: 'bronx', workerId: 'w1' });
  },
  async signOffWorker() {
    await sandbox.outer.queue('POST', '/workers', worker('w2'));
    await rival.queue('DELETE', '/workers/w2');
    await sandbox.inner.queue('POST', '/tasks', task('later'));
    await sandbox.closeBatch();
    expect((await sandbox.outer.event('assignment.created', { taskId: 'later' })).data.workerId).toBe('w2');
  },
};

it('has a check for every route of the partner API', () => {
  expect(Object.keys(checks).sort()).toEqual(routes.flatMap(({ name, answer }) => (answer ? name : [])).sort());
});

it.each(Object.keys(checks))("%s keeps a partner out of another's business", (name) => checks[name]());

it('leaves the assignment as it was after all those attempts', async () => {
  expect((await sandbox.inner.get('/tasks/open')).body).toMatchObject({
    status: 'assigned',
    assignment: { status: 'offered' },
  });
});
