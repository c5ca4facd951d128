const SPECIAL = /^([+-]?)(?:(inf|infinity|∞)|nan|nan\(\w*\))$/i;

/** Infinity or NaN, as C, Python, MATLAB and JavaScript write them. */
export function parseSpecial(word: string): number | undefined {
  const match = SPECIAL.exec(word);
  if (!match) return undefined;
  return match[2] ? (match[1] === '-' ? -Infinity : Infinity) : Number.NaN;
}

/** A finite number as C writes it, with a given mark or none. `Number` also takes blanks and `0x10`, as integers. */
export function parsePlain(word: string, decimal: string | undefined): number | undefined {
  if (decimal !== '.' && word.includes('.')) return undefined;
  const value = Number(decimal === ',' ? word.replace(',', '.') : word);
  return (Number.isInteger(value) ? /^\s*(?!0[xob])\S/i.test(word) : Number.isFinite(value)) ? value : undefined;
}

/** Fortran drops the letter from an exponent of three digits. */
const FORTRAN = /^(?:([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([+-]?\d+))?|([+-]?\d?\.\d+)([+-][1-3]\d\d))$/i;

/** A real number as C or Fortran writes it, such as `1.5D+00` or `2.5-101`, if it is in range. */
export function parseFortran(word: string): number | undefined {
  const match = FORTRAN.exec(word);
  if (!match) return parseSpecial(word);
  const value = Number(`${match[1] ?? match[3]}e${match[2] ?? match[4] ?? 0}`);
  return Number.isFinite(value) ? value : undefined;
}

/** Whether the last number of a file has lost some of the exponent that the one before it has. */
export const isCutShort = (last: string, before: string): boolean =>
  /[ed][+-]\d\d+$/i.test(before) && !/[ed\d][+-]\d\d+$/i.test(last) && /\.|^[+-]?\d?$/.test(last);

/** The shortest text that reads back as the same double, here and in Python. */
export function formatNumber(x: number): string {
  if (Number.isFinite(x)) return Object.is(x, -0) ? '-0' : String(x);
  return Number.isNaN(x) ? 'nan' : x > 0 ? 'inf' : '-inf';
}
