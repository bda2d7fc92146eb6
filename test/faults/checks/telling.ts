import { isDeepStrictEqual } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { PERSONAL } from '../traffic.ts';

const isFor = ({ id, role }, { data }) => role === 'inner' || data.partnerId === id;
const withoutReward = ({ data: { reward: _, ...data }, ...event }) => ({ ...event, data });

export function* toldAfterCommit({ world, traffic, events }) {
  const committed = new Map(
    world.commits.flatMap(({ at, output }) => output.events.map((event) => [event.id, { at, event }])),
  );
  if (committed.size < events.length) yield 'two events share an id';
  for (const { id, role, heard } of traffic.partners) {
    for (const { event, at, by } of heard) {
      const truth = committed.get(event.id);
      if (!truth || truth.at > at) yield `${id} heard of ${event.id} by ${by} before any commit held it`;
      else if (!isDeepStrictEqual(event, role === 'inner' ? truth.event : withoutReward(truth.event))) {
        yield `${id} heard another ${event.id} by ${by} than was committed`;
      }
    }
  }
}

/** The feed gives each event once and in order. A webhook gives it at least once. */
export function* toldEverything({ traffic, events }) {
  for (const partner of traffic.partners) {
    const due = events.filter((event) => isFor(partner, event)).map(({ id }) => id);
    const [feed, webhooks] = ['feed', 'webhook'].map((by) => partner.events(by).map(({ id }) => id));
    if (!isDeepStrictEqual(feed, due)) yield `${partner.id}'s feed of ${feed.length} is not its ${due.length} events`;
    for (const id of new Set(due).difference(new Set(webhooks))) yield `${partner.id}'s webhook never got ${id}`;
  }
}

export function* onlyOwnEvents({ traffic }) {
  for (const partner of traffic.outers) {
    for (const { event, by } of partner.heard) {
      if (!isFor(partner, event)) yield `${partner.id} got ${event.id} by ${by}`;
      if ('reward' in event.data) yield `${partner.id} saw the reward in ${event.id}`;
    }
  }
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
    const { id, taskId, status, details, workerPosition } = assignment;
    const isOpen = status === 'offered' || status === 'accepted';
    const due = isOpen || partner.role === 'inner' ? traffic.tasks.get(taskId).body.details : undefined;
    if (!isDeepStrictEqual(details, due)) yield `${partner.id} read the wrong details of ${id}, which was ${status}`;
    if (workerPosition && !isOpen) yield `${partner.id} saw the worker of ${id} after it had ended`;
  }
}
