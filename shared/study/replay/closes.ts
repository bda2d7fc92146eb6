// With a fractional `seconds`, the quotient can fall a hair on the wrong side of a whole number. Hence both checks.

export function closeAtOrAfter(time: number, seconds: number): number {
  const tick = Math.ceil(time / seconds);
  return (tick * seconds >= time ? tick : tick + 1) * seconds;
}

export function closeAfter(time: number, seconds: number): number {
  const tick = Math.floor(time / seconds) + 1;
  return (tick * seconds > time ? tick : tick + 1) * seconds;
}
