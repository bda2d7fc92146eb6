import type { LatLng, Layer, Map as LeafletMap, Renderer } from 'leaflet';
import type { Area, Position } from '../../shared/engine/model.ts';
import { mapLongitude } from '../../shared/live/console-data/on-map.ts';
import { say } from '../dom.ts';
import { type Stop, stopAt } from './trip.ts';

/** Choosing the places of a form on the map: by a click, or with the arrow keys and Enter. */
export interface Picking {
  pick(stop: Stop, onPick: (place: Position) => void): void;
  /** Shows where a stop would be. */
  draft(stop: Stop, place: Position | undefined): void;
  /** Also removes the drafts. */
  stopPicking(): void;
  isPicking(): boolean;
  focus(): void;
}

export function enablePicking(map: LeafletMap, area: Area, renderer: Renderer): Picking {
  const box = map.getContainer();
  const drafts = new Map<Stop, Layer>();
  let picker: ((place: Position) => void) | undefined;

  function setPicker(onPick?: typeof picker, prompt?: string): void {
    picker = onPick;
    box.classList.toggle('picking', onPick !== undefined);
    say('map-prompt', prompt);
  }
  function choose(at: LatLng): void {
    const { lat, lng: lon } = at.wrap();
    picker?.({ lat, lon });
  }
  map.on('click', ({ latlng }) => choose(latlng));
  map.on('keydown', ({ originalEvent }) => {
    if (originalEvent.key !== 'Enter' || originalEvent.target !== box) return;
    // The focus goes on to the form, which the same key must not send.
    originalEvent.preventDefault();
    choose(map.getCenter());
  });

  return {
    pick: (stop, onPick) => setPicker(onPick, `Choose the ${stop.toLowerCase()} on the map`),
    draft(stop, place) {
      drafts.get(stop)?.remove();
      if (place)
        drafts.set(stop, stopAt({ ...place, lon: mapLongitude(area, place.lon) }, stop, renderer, true).addTo(map));
    },
    stopPicking() {
      setPicker();
      for (const layer of drafts.values()) layer.remove();
      drafts.clear();
    },
    isPicking: () => picker !== undefined,
    focus: () => box.focus(),
  };
}
