import { type Map as LeafletMap, type Point, tooltip } from 'leaflet';
import { element } from '../dom.ts';
import { openSubject } from '../link.ts';
import type { Mark } from './marks.ts';

/** In pixels. It is wider than a mark, so that a finger can hit one. */
const REACH = 14;

/**
 * Describes the mark nearest the pointer, and opens it on a click. It rests while `isBusy`.
 * Returns the function to call with each new set of marks.
 */
export function describeNearest(map: LeafletMap, isBusy: () => boolean): (marks: readonly Mark[]) => void {
  const tip = tooltip({ opacity: 1 });
  let marks: readonly Mark[] = [];
  let pointer: Point | undefined;

  function update(): void {
    const mark = pointer && !isBusy() && nearest(marks, map.containerPointToLayerPoint(pointer));
    tip.close();
    map.getContainer().style.cursor = mark ? 'pointer' : '';
    if (!mark) return;
    // Leaflet takes a string as markup, so it gets an element.
    const content = element('div', '', ...mark.describe().map((line) => element('p', '', ...line)));
    tip.setLatLng(mark.getLatLng()).setContent(content).openOn(map);
  }

  function pointAt(point?: Point): void {
    pointer = point;
    update();
  }

  map.on('mousemove', ({ containerPoint }) => pointAt(containerPoint));
  map.on('click', ({ layerPoint }) => {
    const mark = nearest(marks, layerPoint);
    if (mark && !isBusy()) openSubject(mark.subject);
  });
  map.on('mouseout movestart', () => pointAt());
  return (latest) => {
    marks = latest;
    update();
  };
}

/** Of two marks at one spot, the one that is drawn on top. */
function nearest(marks: readonly Mark[], point: Point): Mark | undefined {
  let found: Mark | undefined;
  let least = REACH;
  for (const mark of marks) {
    const distance = mark._point.distanceTo(point);
    if (distance <= least) [found, least] = [mark, distance];
  }
  return found;
}
