// Which reader a file is for. Those that need a library are loaded when a file does.
import type { TableOptions } from './delimited/options.js';
import { FormatError } from './format-error.js';
import type { ReadFormat } from './formats.js';
import { unpacked } from './inflate.js';
import { matVersion } from './mat/signatures.js';
import { NPY_MAGIC } from './npy/header.js';
import { npyVariables } from './npy/read.js';
import type { Source } from './source.js';
import { type Limits, onlyVariable, type Variable } from './variables.js';

export interface Request extends TableOptions, Limits {
  format?: ReadFormat;
  /** Whether a Matrix Market file of coordinates is to stay sparse, and a table is to keep its labels. */
  sparse?: boolean;
  keepsLabels?: boolean;
}

/** Files that people take for matrix files, by their first bytes. */
const OTHER_FILES: [start: string, advice: string][] = [
  ['\xd0\xcf\x11\xe0', 'an Excel workbook: save the sheet as .csv'],
  ['\x89HDF', "an HDF5 file, and not MATLAB's: save the matrix as .npy, .mtx, or .mat with -v7"],
  ['Octave-1-', "in Octave's binary format: save it with -v7 or -text"],
  ['BZh', 'packed by bzip2: unpack it first'],
  ['\xfd7zXZ', 'packed by xz: unpack it first'],
];

/** A banner that is not first is refused there, rather than taken for a comment above a table. */
const MATRIX_MARKET = /^[ \t]*%+ ?MatrixMarket/im;
const HARWELL_BOEING = /^.*\n[ \d]+\n *[rcipq][suhzr][ae] +\d+ +\d+ +\d+.*\n *\(/i;
const OCTAVE =
  /^[#%] Created by Octave.*\n+[#%] name: |^[#%] name: .*\n[#%] type: (?:.*(?:scalar|bool|range)$|.*\n[#%] (?:rows|ndims|nnz|size|elements): )/m;
/** Three integers are rather the sizes of a Matrix Market file that has lost its banner. */
const ABAQUS = /^\s*(?:\*|(?:-?\d+ *, *){4}\S|\d+[ ,]+\d+[ ,]+[+-]?\d*\.\d+e[+-]\d+\s)/i;

async function matVariables(source: Source, head: Buffer, limits: Limits): Promise<AsyncIterable<Variable>> {
  const version = matVersion(head);
  if (version === 4) return (await import('./mat/version4.js')).version4Variables(source, limits);
  if (version === 5) return (await import('./mat/version5.js')).version5Variables(source, limits);
  if (version === 7.3) return (await import('./mat/version73.js')).version73Variables(source, limits);
  throw new FormatError('this is no .mat file, or its start is truncated or damaged');
}

async function* textVariables(
  bytes: Source,
  named: ReadFormat | undefined,
  request: Request,
): AsyncGenerator<Variable> {
  const { format, maxBytes, signal } = request;
  const source = await (await import('./text/encoding.js')).narrowed(bytes, signal);
  const head = (await source.peek(4096)).toString('latin1').replace(/\r\r\n|\r\n?/g, '\n');
  const kind = format ?? (MATRIX_MARKET.test(head) ? 'mtx' : HARWELL_BOEING.test(head) ? 'hb' : named);
  if (kind === 'hb')
    yield onlyVariable({
      matrix: await (await import('./harwell-boeing/read.js')).readHarwellBoeing(source, maxBytes),
    });
  else if (kind === 'mtx' && ABAQUS.test(head) && !MATRIX_MARKET.test(head))
    yield onlyVariable(await (await import('./abaqus.js')).readAbaqus(source, maxBytes));
  else if (kind === 'mtx')
    yield onlyVariable({
      matrix: await (await import('./matrix-market/read.js')).readMatrixMarket(source, maxBytes, request.sparse),
    });
  else if (OCTAVE.test(head)) yield* (await import('./octave.js')).octaveVariables(source, maxBytes, request);
  else yield onlyVariable(await (await import('./delimited/read.js')).readDelimited(source, request, kind === 'tsv'));
}

/** `named` is the format that the file's name suggests, which counts where its first bytes tell nothing. */
export async function* variablesOf(
  file: Source,
  named: ReadFormat | undefined,
  request: Request,
): AsyncGenerator<Variable> {
  const source = await unpacked(file, request.maxBytes, request.signal);
  const bytes = await source.peek(512);
  const head = bytes.toString('latin1');
  if (head === '') throw new FormatError('the file is empty');
  if (head.startsWith('ustar', 257) && head.includes('\0'))
    throw new FormatError('this is a tar archive: unpack it first');
  const other = OTHER_FILES.find(([start]) => head.startsWith(start) && /[^\t-\r -~]/.test(head));
  if (other) throw new FormatError(`this is ${other[1]}`);
  const isZip = head.startsWith('PK\x03\x04') || head.startsWith('PK\x05\x06');
  const told = head.startsWith(NPY_MAGIC) ? 'npy' : isZip ? 'npz' : matVersion(bytes) && 'mat';
  const kind = request.format ?? told ?? named;
  if (told && kind !== told && told !== 'npy')
    throw new FormatError(`this is ${isZip ? 'a zip archive' : 'a .mat file'}: leave out the option format`, {
      argument: 'format',
    });
  if (kind === 'npy') yield* npyVariables(source, request.maxBytes);
  else if (kind === 'npz') yield* (await import('./npz/read.js')).npzVariables(source, request);
  // MATLAB's -ascii and Octave save text under the name .mat too.
  else if (kind === 'mat' && (told || head.includes('\0\0'))) yield* await matVariables(source, bytes, request);
  else yield* textVariables(source, named, request);
}
