const LANGUAGES = ['de', 'fr', 'es', 'pt', 'it', 'nl', 'id', 'tr', 'sv'];
const ENGLISH = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

/** Applied in turn. */
const REWRITES: readonly (readonly [RegExp, string])[] = [
  [/\s+/g, ' '],
  [/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, ''],
  // March 14th, 2024 at 6:00 PM, and 14 de marzo de 2024
  [/(?<=\d)(?:st|nd|rd|th)\b|(?<= )(?:at|of|de|um|à|-) | uhr$/g, ''],
  // 2024年3月14日 18時00分, and 2024. 3. 14. 18:00
  [/^(\d{4})[年년.] ?(\d+)[月월.] ?(\d+)[日일.] ?/, '$1-$2-$3 '],
  [/(\d+)[時时시] ?(\d+)[分분] ?(?:(\d+)[秒초])?$/, '$1:$2:$3'],
  [/[: ]$/, ''],
  // 20240314T180050Z
  [/^(\d{4})(\d\d)(\d\d)(?=[t _-]\d)/, '$1-$2-$3'],
  [/^(\d{4}-\d\d-\d\d)[t _-](\d\d)[-:]?(\d\d)[-:]?(\d\d)/, '$1 $2:$3:$4'],
  // 14MAR2024:18:00:50, and 14/Mar/2024:18:00:50
  [/^(\d\d?)[-/]?([a-z]{3})[-/]?(\d{4}|\d\d)[: ]/, '$1 $2 $3 '],
  // Mar 14 18:00:50 UTC 2024
  [/^([a-z]+ \d\d?) (\d\d?:.*) (\d{4})$/, '$1 $3 $2'],
  // 18:00 14/03/2024
  [/^(\d\d?:[\d:]+(?: ?[ap]m)?),? (.+)$/, '$2 $1'],
  // 14. Mar 2024, and Mar. 14, 2024
  [/^(\w+)\. /, '$1 '],
];

let months: Map<string, string> | undefined;

/** Rewrites a rarer spelling of a date and time, in lower case, as a date in three parts and then a time of day. */
export function respelled(text: string): string {
  const inEnglish = text.replace(/(\p{L}{3,})\.?/gu, (whole, word) => monthNames().get(word) ?? whole);
  return REWRITES.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), inEnglish);
}

function monthNames(): Map<string, string> {
  months ??= new Map(
    LANGUAGES.flatMap((language) =>
      (['long', 'short'] as const).flatMap((month) => {
        const { format } = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
        return ENGLISH.map(
          (name, index) => [format(Date.UTC(2024, index)).toLowerCase().replace('.', ''), name] as const,
        );
      }),
    ),
  );
  return months;
}
