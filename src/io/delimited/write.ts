import { isComplex, storageOf } from '../../core/dtype.js';
import type { Matrix } from '../../core/matrix.js';
import { formatNumber } from '../text/words.js';
import { isNumber, MISSING } from './numbers.js';
import type { Dialect } from './options.js';

/** A name that a spreadsheet would take for a formula, a number or a date gets the apostrophe that marks text. */
export function headerText(names: readonly string[], delimiter: string): string {
  const cells = names.map((name) => {
    const isValue =
      /^\s*[=+\-@']|^[\t\r]|^[^\p{L}]*\d[^\p{L}]*$/u.test(name) ||
      isNumber(name.trim()) ||
      (name !== '' && MISSING.test(name));
    const text = isValue ? `'${name}` : name;
    return /^[\p{L}\p{N}_.]+$/u.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
  });
  // Without the byte-order mark, Excel takes UTF-8 for the system's code page.
  return `${/[^\0-~]/.test(names.join('')) ? '\uFEFF' : ''}${cells.join(delimiter)}\n`;
}

/** Where a reader would be in doubt, the text takes a needless zero or quotes, so that it reads back without options. */
export function* delimitedText(matrix: Matrix, { delimiter, decimal }: Required<Dialect>): Generator<string> {
  const { rows, cols, ld } = matrix;
  const data = storageOf(matrix.data);
  const complex = isComplex(matrix.dtype);
  const commas = decimal === ',';
  const quotes = commas && (cols === 1 || delimiter === ',' || delimiter === ' ');
  // 1.234 might be taken for a thousand.
  const local = (x: number): string =>
    formatNumber(x)
      .replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&0')
      .replace('.', decimal);
  const real = commas || delimiter === ';' ? local : formatNumber;
  // 0,1,2 above numbers with a decimal mark might be taken for names of columns.
  const counts = !complex && cols >= 3 && [0, 1, 2].every((j) => Object.is(data[j * ld], j));
  const looksLikeHeader = counts && rows > 1 && formatNumber(data[1]).includes('.');
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      let cell = real(data[(complex ? 2 : 1) * (i + j * ld)]);
      if (complex) {
        const im = real(data[2 * (i + j * ld) + 1]);
        cell += `${im[0] === '-' ? '' : '+'}${im}j`;
      }
      if (looksLikeHeader && i === 0 && j === 0) cell += `${decimal}0`;
      yield `${quotes ? `"${cell}"` : cell}${j === cols - 1 ? '\n' : delimiter}`;
    }
  }
}
