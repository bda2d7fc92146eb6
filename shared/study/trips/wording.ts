/** Text from a file, cut short and with control characters escaped, for use in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function listed(names: readonly string[], limit = 30): string {
  const shown = names.slice(0, limit).map(quoted).join(', ');
  return names.length > limit ? `${shown} and ${names.length - limit} more` : shown;
}

export function figure(value: number): string {
  return value.toLocaleString('en-US');
}

/** Quoted so that a shell takes it as it stands, whatever a file's header holds. */
export function forShell(text: string): string {
  const printable = text.replace(/\p{C}/gu, ' ');
  return /^[\w=,:#+.-]+$/.test(printable) ? printable : `'${printable.replaceAll("'", "'\\''")}'`;
}

/** The flag that names a column, ready to paste. */
export function columnsFlag(meaning: string, name: string, unit?: string): string {
  return `--columns ${forShell(`${meaning}=${name}${unit ? `:${unit}` : ''}`)}`;
}
