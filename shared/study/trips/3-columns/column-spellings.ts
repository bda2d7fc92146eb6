import type { Measure } from '../notation/units.ts';

/** Words for each end of a trip. The later groups are less sure, so they count only when a file has no earlier one. */
const PICKED_UP = [
  'pickup|pu|start|started|begin|begintrip|origin|from',
  'pickedup|pick|collected|collection|depart|departed|departure|orig|source|src|sender|restaurant|merchant|store|shop',
  '(?:actual|courier|driver|food|passenger)(?:pickup|pickedup|collected|collection)|pickupactual|picked|onboard',
];
const ORDERED =
  'request|requested|created|creation|create|booked|booking|ordered|(?:platform)?order|placed|orderplaced';
const PICKUP = [...PICKED_UP, ORDERED];
const READY = [
  '(?:food|meal|kitchen|pickup)?(?:ready|prepared)|readyfor(?:pickup|collection)',
  '(?:scheduled|planned|requested|promised)(?:pickup|collection)|pickup(?:scheduled|due)',
];
const DROPOFF = [
  'dropoff|do|end|ended|finish|finished|completed|destination|dest|to',
  'droppedoff|drop|endtrip|delivered|completion|complete|dst|recipient|receiver',
  'delivery|customer|arrival|arrive',
];
const ORDER = '(?:trip|ride|order|booking|job|delivery|request)';
const TIMES = ['(?:datetime|timestamp|ts|at|dateandtime)', 'time', '(?:date|dt|on)'];
const LAT = 'lat(?:itude)?';
const LON = '(?:lon|lng|long|longitude)';
const ZONES = ['(?:location|zone|taxizone)id', 'zone', 'communityarea', 'zonename'];

/** Names of a fact about one end of a trip, as in "tpep_pickup_datetime" or "Dropoff Centroid Latitude". */
function atEnd(ends: readonly string[], ...facts: string[]): string[] {
  return ends.flatMap((end) =>
    facts.map((fact) => `(?:[a-z]pep|${ORDER})?(?:${end})(?:centroid|location|point|block)?${fact}|${fact}(?:${end})`),
  );
}

function meaning(measure: Measure | undefined, spellings: string[]): { measure?: Measure; patterns: RegExp[] } {
  return { measure, patterns: spellings.map((spelling) => new RegExp(`^(?:${spelling})$`)) };
}

/** For each meaning, what it measures, and patterns for the names it goes by without their units, best first. */
export const SPELLINGS = {
  'pickup-time': meaning('moment', [
    ...atEnd(PICKUP, ...TIMES),
    'pickup|pickedup|start|started|created|requested',
    '(?:date)?time|timestamp|(?:trip|ride)(?:datetime|timestamp)',
  ]),
  'order-time': meaning('moment', [
    ...atEnd([ORDERED, 'placement|submitted|reserved'], ...TIMES),
    `${ORDER}?(?:created|requested|ordered|placed|booked)`,
  ]),
  'ready-time': meaning('moment', atEnd(READY, ...TIMES, '(?:by|for)?')),
  'dropoff-time': meaning('moment', [...atEnd(DROPOFF, ...TIMES), 'dropoff|droppedoff|end|ended|delivered']),
  seconds: meaning('span', [
    '(?:trip|ride)?(?:duration|time|length)?',
    '(?:fare|travel|journey|delivery|elapsed|total)(?:duration|time)|travel|journey|elapsed',
  ]),
  'pickup-lat': meaning('angle', atEnd(PICKUP, LAT)),
  'pickup-lon': meaning('angle', atEnd(PICKUP, LON)),
  'pickup-zone': meaning(undefined, atEnd(PICKUP, ...ZONES)),
  'dropoff-lat': meaning('angle', atEnd(DROPOFF, LAT)),
  'dropoff-lon': meaning('angle', atEnd(DROPOFF, LON)),
  'dropoff-zone': meaning(undefined, atEnd(DROPOFF, ...ZONES)),
  total: meaning('money', ['(?:trip|ride|order|grand)?total(?:amount|amt|fare|charge|price|cost)?', 'totalfareamount']),
  fare: meaning('money', [
    '(?:base|trip|ride)?(?:passenger)?fare(?:amount|amt)?',
    '(?:trip|ride)?price',
    '(?:meter|metered|final|gross)(?:fare|price)(?:amount)?',
    '(?:delivery|shipping|courier)(?:fee|charge|price|cost)(?:amount)?',
    `${ORDER}?(?:fee|charge|cost|amount|revenue)`,
  ]),
  currency: meaning(undefined, ['(?:fare|price)?(?:currency|ccy)(?:code)?']),
  distance: meaning('distance', ['(?:trip|ride|total)?(?:distance|dist|length)?']),
  company: meaning(undefined, [
    '(?:company|fleet|operator|platform|provider)(?:name)?',
    '(?:hvfhs)?licen[sc]enum(?:ber)?',
    'dispatchingbasenum(?:ber)?',
    'vendor(?:name|id)?',
    '(?:firm|(?:taxi|cab)company)(?:name|id)?|(?:company|fleet|operator|provider)id',
  ]),
  id: meaning(undefined, [`${ORDER}(?:id|uuid|no|number|ref|reference)`, 'id|uuid|uniquekey']),
};

export type Meaning = keyof typeof SPELLINGS;
export const MEANINGS = Object.keys(SPELLINGS) as Meaning[];

/** A reader does without these, so it takes the first of several equal columns where it would otherwise refuse. */
export const OPTIONAL: readonly string[] = ['order-time', 'ready-time', 'seconds', 'currency', 'distance', 'id'];

/** Names of a column that holds the date for a time of day, best first. */
export const DAY_SPELLINGS = {
  pickup: meaning('moment', [...atEnd(PICKUP, '(?:date|day)'), `(?:${ORDER}|service)?(?:date|day)`]),
  dropoff: meaning('moment', atEnd(DROPOFF, '(?:date|day)')),
};
