export { MAX_ROADS_BYTES, RoadsError } from './file.ts';
export { type Legs, legsInRange } from './legs.ts';
export { decodeRoads, type Roads } from './roads.ts';
export { isOnMap, routeBetween } from './route.ts';
export { hasStreetsIn, type StreetLine, streetsIn } from './streets.ts';
export type { Route } from './way.ts';
