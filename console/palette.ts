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
  inner: variable('inner'),
  outer: variable('outer'),
  busy: variable('busy'),
  fresh: variable('fresh'),
  short: variable('short'),
};
