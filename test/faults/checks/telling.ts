import { isDeepStrictEqual } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { keyOf } from '../../../shared/market/entries.ts';
import { FIRST_OWNER, nameOf, ownerOf, PERSONAL } from '../traffic.ts';

const isPartyTo = ({ id, role }, data) => role === 'operator' || data.partnerId === id || ownerOf(data) === id;
const seesReward = ({ id, role }, { data }) => role === 'operator' || ownerOf(data) === id;

/** Says whether an event is a partner's to hear. The inner platform of a one-way market hears of every worker too. */
function audienceIn({ commits }) {
  const oneWay = new Set(
    commits.flatMap(({ input, output }) => (input.market.exchange ? [] : output.events.map(({ id }) => id))),
  );
  return (partner, { id, data }) => {
    if (data.taskId !== undefined) return isPartyTo(partner, data);
    return (
      partner.role === 'operator' || data.partnerId === partner.id || (partner.id === FIRST_OWNER && oneWay.has(id))
    );
  };
}

const withoutReward = ({ data: { reward: _, ...data }, ...event }) => ({ ...event, data });

export function* toldAfterCommit({ world, traffic, events }) {
  const committed = new Map(
    world.commits.flatMap(({ at, output }) => output.events.map((event) => [event.id, { at, event }])),
  );
  if (committed.size < events.length) yield 'two events share an id';
  for (const partner of traffic.partners) {
    const { id, heard } = partner;
    for (const { event, at, by } of heard) {
      const truth = committed.get(event.id);
      if (!truth || truth.at > at) yield `${id} heard of ${event.id} by ${by} before any commit held it`;
      else if (!isDeepStrictEqual(event, seesReward(partner, event) ? truth.event : withoutReward(truth.event))) {
        yield `${id} heard another ${event.id} by ${by} than was committed`;
      }
    }
  }
}

/** The rows that a batch changed for an event's task are written before anyone hears of that event. */
export function* toldAfterRows({ world, market, traffic, rowWrites }) {
  const batchOf = new Map(world.commits.flatMap((batch) => batch.output.events.map(({ id }) => [id, batch])));
  const concerns = (data, { kind, id, taskId, assignmentId, owner = FIRST_OWNER }) =>
    kind === 'adjustment'
      ? assignmentId === data.assignmentId
      : kind !== 'worker' && (taskId ?? id) === data.taskId && owner === ownerOf(data);
  for (const { id, heard } of traffic.partners) {
    for (const { event, at, by } of heard) {
      for (const row of batchOf.get(event.id)?.output.saved.filter((row) => concerns(event.data, row)) ?? []) {
        const writes = rowWrites.get(`entry#${market}#${keyOf(row)}`) ?? [];
        if (!writes.some((write) => write.at <= at && write.savedIn >= row.savedIn))
          yield `${id} heard of ${event.id} by ${by} before the row of ${keyOf(row)} was written`;
      }
    }
  }
}

/** The feed gives each event once and in order. A webhook gives it at least once. */
export function* toldEverything({ world, traffic, events }) {
  const isFor = audienceIn(world);
  for (const partner of traffic.partners) {
    const due = events.filter((event) => isFor(partner, event)).map(({ id }) => id);
    const [feed, webhooks] = ['feed', 'webhook'].map((by) => partner.events(by).map(({ id }) => id));
    if (!isDeepStrictEqual(feed, due)) yield `${partner.id}'s feed of ${feed.length} is not its ${due.length} events`;
    for (const id of new Set(due).difference(new Set(webhooks))) yield `${partner.id}'s webhook never got ${id}`;
  }
}

export function* onlyOwnEvents({ world, traffic }) {
  const isFor = audienceIn(world);
  for (const partner of traffic.firms) {
    for (const { event, by } of partner.heard) {
      if (!isFor(partner, event)) yield `${partner.id} got ${event.id} by ${by}`;
      if ('reward' in event.data && !seesReward(partner, event)) yield `${partner.id} saw the reward in ${event.id}`;
    }
  }
  for (const { partner, assignment } of traffic.listings)
    if (!isPartyTo(partner, assignment)) yield `${partner.id} found ${assignment.id} in its list`;
  for (const { status } of traffic.pryings) if (status !== 404) yield `asking for another's assignment gave ${status}`;
}

export function* detailsStayPrivate({ world, traffic, queued }) {
  const places = {
    'a record or a state': [...world.aws.s3.objects].flatMap(([key, bytes]) =>
      key.endsWith('.gz') ? gunzipSync(bytes) : [],
    ),
    'a message': queued,
    'the log': [JSON.stringify(world.logs)],
  };
  for (const [place, texts] of Object.entries(places)) {
    if (texts.some((text) => text.includes(PERSONAL))) yield `details are in ${place}`;
  }
  for (const { partner, assignment } of traffic.sightings) {
    const { id, status, details, workerPosition } = assignment;
    const isOpen = status === 'offered' || status === 'accepted';
    const mayRead = partner.role !== 'operator' && (isOpen || ownerOf(assignment) === partner.id);
    const due = mayRead ? traffic.tasks.get(nameOf(assignment)).body.details : undefined;
    if (!isDeepStrictEqual(details, due)) yield `${partner.id} read the wrong details of ${id}, which was ${status}`;
    if (workerPosition && !isOpen) yield `${partner.id} saw the worker of ${id} after it had ended`;
  }
}
