import type { Position } from '../../shared/engine/model.ts';
import { fromCents, minorUnitOf, toCents } from '../../shared/market/money.ts';
import type { Desk } from '../desk.ts';
import { button, element } from '../dom.ts';
import type { LiveMap } from '../map/map.ts';

export interface Field<Value> {
  readonly element: HTMLElement;
  readonly input: HTMLInputElement;
  value(): Value;
}

type Attributes = Partial<Pick<HTMLInputElement, 'type' | 'value' | 'required' | 'placeholder' | 'step' | 'min'>>;

/** `faultOf` gives what is wrong with a text that is not empty, if anything is. */
export function textField(label: string, attributes: Attributes = {}, faultOf = (_text: string) => ''): Field<string> {
  const input = Object.assign(document.createElement('input'), { autocomplete: 'off', ...attributes });
  const value = (): string => input.value.trim();
  const check = (): void => input.setCustomValidity(value() && faultOf(value()));
  input.addEventListener('input', check);
  check();
  const hint = attributes.required ? '' : element('small', '', ' optional');
  return { element: element('label', 'field', element('span', '', label, hint), input), input, value };
}

/** It is made once for each form, so that what is sent again is still done once. */
export function freshId(prefix: string): string {
  return `${prefix}-${crypto.getRandomValues(new Uint32Array(1))[0]!.toString(36).toUpperCase()}`;
}

interface Amount {
  /** What the field starts with, and must be changed from. */
  readonly cents?: number;
  readonly mayBeNegative?: boolean;
}

/** Its value is in cents. */
export function moneyField({ market }: Desk, label: string, { cents, mayBeNegative }: Amount = {}): Field<number> {
  const unit = minorUnitOf(market.currency);
  const attributes = {
    ...{ type: 'number', required: true, step: String(unit) },
    ...(!mayBeNegative && { min: String(unit) }),
    value: cents === undefined ? '' : fromCents(cents).toFixed(unit === 1 ? 0 : 2),
  };
  const faultOf = (text: string): string =>
    toCents(Number(text)) === (cents ?? 0) ? 'That would change nothing.' : '';
  const field = textField(`${label}, in ${market.currency}`, attributes, faultOf);
  field.input.addEventListener('focus', () => field.input.select());
  return { ...field, value: () => toCents(Number(field.value())) };
}

/** A place, which is chosen on the map or typed. Once it is chosen, the focus goes on to the next control. */
export function placeField(map: LiveMap, stop: 'Pick-up' | 'Drop-off', required: boolean): Field<Position | undefined> {
  const placeholder = 'Click the map, or type lat, lon';
  const faultOf = (text: string): string =>
    placeIn(text) ? '' : 'Give a latitude and a longitude, such as 40.758, -73.985.';
  const { input, ...field } = textField(stop, { required, placeholder }, faultOf);
  const value = (): Position | undefined => placeIn(field.value());

  function pick(): void {
    map.pick(stop, ({ lat, lon }) => {
      input.value = `${lat.toFixed(5)}, ${lon.toFixed(5)}`;
      input.dispatchEvent(new Event('input'));
      const controls = [...input.form!.querySelectorAll<HTMLElement>('input, [type=submit]')];
      controls[controls.indexOf(input) + 1]!.focus();
    });
  }
  input.addEventListener('focus', pick);
  input.addEventListener('input', () => map.draft(stop, value()));
  const onMap = button('Map', '', () => {
    pick();
    map.focus();
  });
  onMap.ariaLabel = `Choose the ${stop.toLowerCase()} on the map`;
  return { element: element('div', 'place', field.element, onMap), input, value };
}

function placeIn(text: string): Position | undefined {
  const [lat, lon] = /^(-?\d+(?:\.\d+)?)[\s,;]+(-?\d+(?:\.\d+)?)$/.exec(text)?.slice(1).map(Number) ?? [];
  return lat !== undefined && Math.abs(lat) <= 90 && Math.abs(lon!) <= 180 ? { lat, lon: lon! } : undefined;
}
