import { CircleMarker, type LatLngTuple, type Point } from 'leaflet';
import type { Position } from '../../shared/engine/model.ts';
import type { BusyPoint, TaskPoint, UnservedTask, View, WorkerPoint } from '../../shared/live/console-data/snapshot.ts';
import { causes } from '../causes.ts';
import type { Desk } from '../desk.ts';
import { type Content, identifier } from '../dom.ts';
import { timeOfDay } from '../format.ts';
import { addressOf, driverSubject, orderSubject, type Subject } from '../link.ts';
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
  /** A driver's mark has the same key in the next batch. */
  driverKey?: string;

  constructor(kind: Kind, position: Position, subject: Subject, describe: () => Content[][]) {
    // The weight widens the box that Leaflet repaints, to take in a ring.
    super(latLng(position), { radius: 4, weight: 20, interactive: false });
    this.kind = kind;
    this.subject = subject;
    this.describe = describe;
  }

  _updatePath(): void {
    const { _ctx: pen, _drawing: isDrawing } = this._renderer;
    if (isDrawing) drawSymbol(pen, this.kind, this._point.x, this._point.y, this.getRadius());
  }
}

/** In the order of drawing: north to south, because in a crowd a kind that was drawn last would bury the others. */
export function marksOf({ firm, viewer }: Desk, { scene, unserved, board }: View): Mark[] {
  const of = (partner = viewer.id): string => (partner === viewer.id ? '' : ` of ${firm(partner)}`);
  const named = (what: string, id: string, partner?: string): Content[] => [`${what} `, identifier(id), of(partner)];

  function order(kind: Kind, task: TaskPoint, state: string): Mark {
    return new Mark(kind, task, orderSubject(task), () => [named('Order', task.id, task.owner), [state]]);
  }
  function driver(kind: Kind, worker: WorkerPoint & Partial<BusyPoint>): Mark {
    const { id, partner, task } = worker;
    const doing = (): Content[] => (task ? named('Has order', task.id, task.owner) : ['Free']);
    const subject = task ? orderSubject(task) : driverSubject(worker);
    const mark = new Mark(kind, worker, subject, () => [named('Driver', id, partner), doing()]);
    return Object.assign(mark, { driverKey: `${partner}#${id}` });
  }
  const fateOf = ({ endedAt, cause }: UnservedTask): string =>
    `Expired at ${timeOfDay(endedAt)}: ${causes[cause].label.toLowerCase()}`;

  const drivers = (['free', 'forHire', 'own', 'borrowed', 'lent'] as const).flatMap((kind) =>
    scene[kind].shown.map((worker) => driver(kind, worker)),
  );
  const live = [...drivers, ...scene.waiting.shown.map((task) => order('waiting', task, 'Waiting for a driver'))];
  const urgent = new Set(board.attention.shown.map((task) => addressOf(orderSubject(task))));
  const rings = live
    .filter(({ subject }) => subject.task !== undefined && urgent.has(addressOf(subject)))
    .map((mark) => {
      const { lat, lng: lon } = mark.getLatLng();
      return Object.assign(new Mark('attention', { lat, lon }, mark.subject, mark.describe), {
        driverKey: mark.driverKey,
      });
    });
  return [
    ...unserved.map((task) => order('unserved', task, fateOf(task))),
    ...rings,
    ...live.sort((a, b) => b.getLatLng().lat - a.getLatLng().lat),
  ];
}
