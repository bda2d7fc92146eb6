const style = getComputedStyle(document.documentElement);
const variable = (name: string): string => style.getPropertyValue(`--${name}`);

/** The style sheet's variables, for what is drawn on a canvas. */
export const palette = {
  font: variable('font'),
  card: variable('card'),
  ink: variable('ink'),
  muted: variable('muted'),
  line: variable('line'),
  grid: variable('grid'),
  street: variable('street'),
  own: variable('own'),
  borrowed: variable('borrowed'),
  lent: variable('lent'),
  good: variable('good'),
  short: variable('short'),
  block: variable('block'),
  park: variable('park'),
  water: variable('water'),
};
