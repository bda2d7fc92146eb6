import { type LatLng, latLng } from 'leaflet';
import type { Mark } from './marks.ts';

/** A larger crowd would cost too much to redraw, and its moves are too small to see. */
const MOST_MARKS = 400;
const MOST_SECONDS = 2;
const FRAME_MILLISECONDS = 50;

/** Slides each driver from where it was drawn to its new position. Returns the function to call with each new set of marks. */
export function glideDrivers(batchSeconds: number, signal: AbortSignal): (marks: readonly Mark[]) => void {
  const milliseconds = 1000 * Math.min(batchSeconds, MOST_SECONDS);
  let drawn: readonly Mark[] = [];
  let timer: number | undefined;
  signal.addEventListener('abort', () => clearInterval(timer));

  return (marks) => {
    clearInterval(timer);
    const before = new Map(drawn.map((mark) => [mark.driverKey, mark.getLatLng()]));
    drawn = marks;
    if (marks.length > MOST_MARKS || matchMedia('(prefers-reduced-motion)').matches) return;
    const moves = marks.flatMap((mark) => {
      const [from, to] = [mark.driverKey && before.get(mark.driverKey), mark.getLatLng()];
      return from && !from.equals(to) ? { mark, from, to } : [];
    });
    const began = performance.now();
    function step(): void {
      const share = Math.min(1, (performance.now() - began) / milliseconds);
      for (const { mark, from, to } of moves) mark.setLatLng(between(from, to, share));
      if (share === 1) clearInterval(timer);
    }
    timer = setInterval(step, FRAME_MILLISECONDS);
    step();
  };
}

const between = (from: LatLng, to: LatLng, share: number): LatLng =>
  latLng(from.lat + (to.lat - from.lat) * share, from.lng + (to.lng - from.lng) * share);
