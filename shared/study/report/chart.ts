import { type PlotOptions, plot } from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { Html } from './html.ts';

/** A chart as inline SVG. `description` is what a screen reader says of it. */
export function chart(description: string, options: PlotOptions): Html {
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  const svg = plot({ document, ariaLabel: description, ...options });
  svg.setAttribute('role', 'img');
  return new Html(svg.outerHTML);
}
