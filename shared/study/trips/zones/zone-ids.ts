import { keyOf } from '../2-table/row.ts';

/** Names for a zone's id, best first. Chicago's community areas have "area_numbe". */
const ID_FIELDS = [
  /^(?:location|zone|taxizone)id$/,
  /^(?:areanumber?|areanum1|communityarea)$/,
  /^id$/,
  /^objectid$/,
  /^(?:zone|name)$/,
];

/** The index of the name that holds a zone's id, or -1. */
export function findZoneIdField(names: readonly string[]): number {
  const keys = names.map(keyOf);
  return ID_FIELDS.map((field) => keys.findIndex((key) => field.test(key))).find((index) => index >= 0) ?? -1;
}

/** The index of the name that holds what a zone is called, or -1. */
export function findZoneNameField(names: readonly string[]): number {
  return names.findIndex((name) => /^(?:zone|(?:zone|area)?name|community|neighbou?rhood)$/.test(keyOf(name)));
}

/** One key for all spellings of an id: 7, "7", "007" and "7.0", or "Soho" and "SOHO". */
export function zoneKey(id: string): number | string {
  const text = id.normalize('NFKC').trim().toLowerCase();
  return /^\d+(?:[.,]0*)?$|^[\d.]+e[+-]?\d+$/.test(text) ? Number(text.replace(',', '.')) : text;
}
