import { isSomeUnit, type Measure, type Unit, unitOf } from './units.ts';

/** What follows one of these says what a value includes, or what it counts from. */
const QUALIFIER =
  /(?<!\p{L})(?:in[ck]l\p{L}*|ex[ck]l\p{L}*|inc|exc?|with(?:out)?|w\/o?|before|after|plus|less|net of|since|per (?:task|trip|ride|order|job|delivery)|zzgl|mit|ohne|con|sin|com|sem|avec|sans|hors)(?!\p{L})|\+(?! ?\d+(?![\d.,]| ?%))/iu;
/** Such as the 19% of "incl. 19% VAT", which is not the column's unit. */
const QUANTITY = /(?<![\p{L}\d.,])(?!10{3})\d+(?:[.,]\d+)? ?(?:%|\p{L}+)|\p{Sc} ?\d+/gu;
/** A factor, which may have been applied or be still to apply. */
const FACTOR = /[x×*/] ?10+(?!\d)|\b10+(?:ths|s)\b|\b10\^|\b1?e-?\d\b/i;
const OTHER_UNIT =
  /^(?:10+|items?|qty|quantity|count|pcs|pieces|passengers|stops|points|kg|lbs?|tenths?|tens|hundreds|dimes?|mills?|bps|ticks)$/i;
/** "Total (tips)" is a total of tips. */
const PART_OF_A_FARE = /^(?:tips?|tolls?|tax(?:es)?|vat|gst|discounts?|surcharges?|refunds?)$/i;

/**
 * The unit that a name's notes state among remarks, as in "Fare (cents, incl. 19% VAT)". Undefined when they look like
 * a unit that this measure cannot have. Words that are neither are kept as `unread`, to be warned of.
 */
export function unitAmong(notes: readonly string[], measure: Measure): Unit | undefined {
  if (notes.some((note) => PART_OF_A_FARE.test(note))) return undefined;
  const understood: string[] = [];
  const unread: string[] = [];
  const isUnit = (word: string): boolean => {
    const { name, currency, zone } = unitOf([word], measure) ?? {};
    // Many codes are also words: all, top, try, west.
    const isCode = zone !== undefined || currency === word.toUpperCase();
    return isCode ? word === word.toUpperCase() && word !== 'ALL' : name !== undefined && isSomeUnit([word]);
  };

  for (const clause of notes.flatMap((note) => (isWhole(note, measure) ? note : note.split(/[,;] /)))) {
    const at = isWhole(clause, measure) ? -1 : clause.search(QUALIFIER);
    const [head, remark] = at < 0 ? [clause, ''] : [clause.slice(0, at), clause.slice(at).replace(QUANTITY, '')];
    understood.push(...wordsIn(remark).filter(isUnit));
    if (unitOf([head.trim()], measure) && !FACTOR.test(remark)) {
      understood.push(head.trim());
      continue;
    }
    const words = wordsIn(at < 0 ? head : head.replace(QUANTITY, ''));
    const isForeign = (word: string): boolean =>
      OTHER_UNIT.test(word) || (isSomeUnit([word]) && !unitOf([word], measure));
    const looksLikeAUnit =
      measure === 'moment'
        ? isSomeUnit([head])
        : FACTOR.test(clause) || /^(?:in \S+|\p{L})$/iu.test(head.trim()) || words.some(isForeign);
    if (looksLikeAUnit) return undefined;
    understood.push(...words.filter(isUnit));
    unread.push(clause);
  }
  const unit = unitOf(understood, measure);
  return unit && unread.length > 0 ? { ...unit, unread: unread.join(', ') } : unit;
}

/** Whether a note needs no taking apart, as "UTC+2" and "MMM d, yyyy" do not. */
function isWhole(note: string, measure: Measure): boolean {
  return measure === 'moment' && unitOf([note], measure) !== undefined;
}

function wordsIn(text: string): string[] {
  return text.match(/[\p{L}\p{M}\p{N}]+|[\p{Sc}%°]/gu) ?? [];
}
