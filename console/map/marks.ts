import { CircleMarker, type LatLngTuple, type Layer, type Point, polyline } from 'leaflet';
import type { Position } from '../../shared/engine/model.ts';
import type {
  AssignmentPoint,
  Scene,
  TaskPoint,
  UnservedTask,
  View,
  WorkerPoint,
} from '../../shared/live/console-data/snapshot.ts';
import { toCents } from '../../shared/market/money.ts';
import { causes } from '../causes.ts';
import { type Content, identifier } from '../dom.ts';
import { decimal, duration, money, timeOfDay } from '../format.ts';
import type { Subject } from '../link.ts';
import { palette } from '../palette.ts';
import { drawSymbol, type Kind } from './symbols.ts';

export const latLng = ({ lat, lon }: Position): LatLngTuple => [lat, lon];

/** A point in its kind's shape. Leaflet's canvas has only circles, so this takes over the step that draws one. */
export class Mark extends CircleMarker {
  declare _point: Point;
  declare _renderer: { _ctx: CanvasRenderingContext2D; _drawing: boolean };
  readonly kind: Kind;
  /** What a click on it opens. */
  readonly subject: Subject;
  /** The lines of its tooltip. */
  readonly describe: () => Content[][];

  constructor(kind: Kind, position: Position & { id: string; partner?: string }, describe: () => Content[][]) {
    // The weight widens the box that Leaflet repaints, to take in a triangle's corners.
    super(latLng(position), { radius: 4, weight: 6, interactive: false });
    this.kind = kind;
    const { id, partner } = position;
    this.subject = kind === 'inner' || kind === 'outer' || kind === 'busy' ? { worker: id, partner } : { task: id };
    this.describe = describe;
  }

  _updatePath(): void {
    const { _ctx: pen, _drawing: isDrawing } = this._renderer;
    if (isDrawing) drawSymbol(pen, this.kind, this._point.x, this._point.y, this.getRadius());
  }
}

/** In the order of drawing: north to south, because in a crowd a kind that was drawn last would bury the others. */
export function marksOf({ scene, unserved }: View, now: number, currency: string): Mark[] {
  const { tasks, inner, outer, busy, fresh } = scene;
  const crowd = [
    ...unserved.map((task) => new Mark('unserved', task, () => describeUnserved(task))),
    ...inner.shown.map((worker) => new Mark('inner', worker, () => describeWorker('Free inner', worker))),
    ...outer.shown.map((worker) => new Mark('outer', worker, () => describeWorker('Free outer', worker))),
    ...tasks.shown.map((task) => new Mark('tasks', task, () => describeTask(task, now, currency))),
  ].sort((a, b) => b.getLatLng().lat - a.getLatLng().lat);
  return [
    ...busy.shown.map((worker) => new Mark('busy', worker, () => describeWorker('Busy', worker))),
    ...crowd,
    ...fresh.shown.map((pair) => new Mark('fresh', pair, () => describeAssignment(pair, currency))),
  ];
}

/** From each newly assigned worker to its pick-up. */
export function routesOf({ fresh }: Scene): Layer {
  const routes = fresh.shown.flatMap((pair) => (pair.from ? [[latLng(pair.from), latLng(pair)]] : []));
  return polyline(routes, { color: palette.fresh, weight: 1.25, opacity: 0.75, interactive: false });
}

function describeWorker(sort: string, { id, partner }: WorkerPoint): Content[][] {
  return [[`${sort} worker `, identifier(id)], [`From ${partner}`]];
}

function describeTask({ id, reward, postedAt }: TaskPoint, now: number, currency: string): Content[][] {
  return [['Task ', identifier(id)], [`${money(toCents(reward), currency)}, waiting for ${duration(now - postedAt)}`]];
}

function describeUnserved({ id, cause, endedAt }: UnservedTask): Content[][] {
  return [['Task ', identifier(id)], [`Expired at ${timeOfDay(endedAt)}: ${causes[cause].label.toLowerCase()}`]];
}

function describeAssignment(pair: AssignmentPoint, currency: string): Content[][] {
  const pay = pair.payment > 0 ? `, for ${money(toCents(pair.payment), currency)}` : '';
  return [
    ['Task ', identifier(pair.id)],
    ['Assigned to ', identifier(pair.workerId), ` of ${pair.partner}`],
    [`${decimal(pair.distanceKm, 1)} km away${pay}`],
  ];
}
