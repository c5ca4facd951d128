import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { familySync, MUSL } from 'detect-libc';
import type { Backend, Candidate } from './backend/types.js';
import { INTERLEAVED } from './complex.js';
import { describe, type ErrorCode, LapackError } from './errors.js';
import { simdLevel } from './simd.js';

/** The native functions of one routine. */
export interface Binding {
  call(...args: unknown[]): void;
  /** Returns the id of a job, or 0 if the call was brief and has been made. Bit i of `owned` is for `args[i]`. */
  open(owned: number, mayInline: boolean, ...args: unknown[]): number;
  available: boolean;
}

type Floats = Float32Array | Float64Array;

/** What binding/js exports. */
export interface Addon {
  connect(makeError: typeof errorFromAddon, interleaved: symbol, outputs: Float64Array, simdLevel: number): void;
  /** Returns why the candidate will not do, or an empty string. */
  loadLibrary(candidate: Candidate, reason: string, cores: number, requested: string): string;
  library(): Backend | undefined;
  /** The name or path for which that library was loaded, or an empty string. */
  requestedBackend(): string;
  limit(threads: number | undefined, concurrency: number | undefined): void;
  bind(routine: string, mode: number): Binding;
  listen(onEnd: (job: number) => void): void;
  /** If not, the job is submitted once before `load`, so that the pool is the first to touch its memory. */
  isLoaded(job: number): boolean;
  load(job: number, milliseconds: number): boolean;
  submit(job: number, alone: boolean, began: number): void;
  store(job: number, milliseconds: number): boolean;
  close(job: number): void;
  /** A hash that tells whether an array has changed; or the first `run` of every `stride` elements of it. */
  fingerprint(array: Floats, run?: number, stride?: number): bigint;
  guardExit(status: number): void;
  /** As in transpose.ts, but `size` is the bytes of an entry. */
  transpose(
    source: Floats,
    sourceLd: number,
    target: Floats,
    targetLd: number,
    rows: number,
    cols: number,
    size: number,
  ): void;
  /** Tells the system that all of an array is about to be written. */
  willFill(array: Floats): void;
  /** Reads up to `most` rows from `range` of the bytes, moves its start past them, and returns how many. */
  plainRows(
    bytes: Uint8Array,
    range: Int32Array,
    cells: Uint8Array,
    delimiter: number,
    decimal: number,
    quotes: boolean,
    out: Float64Array,
    most: number,
  ): number;
}

/**
 * The value and the scalar outputs of the latest call. Only generated code reads them.
 * The addon keeps the address, which in Bun is fixed only for an array that is made from a buffer.
 */
export const outputs: Float64Array = new Float64Array(new ArrayBuffer(64 * 8));

/** Native code cannot read from Electron's archive, whose packager leaves such files in a folder beside it. */
const unpacked = (path: string): string => path.replace(`.asar${sep}`, `.asar.unpacked${sep}`);

/** A bundler leaves the bundle's own address here, or none. */
const IS_BUNDLED = !/\/core\/addon\.[jt]s\b/.test(import.meta.url);

export const PACKAGE_ROOT: string = import.meta.url
  ? unpacked(join(dirname(fileURLToPath(import.meta.url)), '../..', sep))
  : dirname(process.execPath);

export const IS_MUSL: boolean = process.platform === 'linux' && familySync() === MUSL;

const PLATFORM = `${process.platform}${IS_MUSL ? 'musl' : ''}-${process.arch}`;

// File tracers such as `@vercel/nft` follow only names and paths that are spelled out, as those below are.

/** Each optional dependency exports the path of its prebuild. */
function dependencyFolder(): string | undefined {
  const require = createRequire(import.meta.url);
  const packages: Record<string, () => string> = {
    'linux-x64': () => require('lapack-ts-linux-x64'),
    'linux-arm64': () => require('lapack-ts-linux-arm64'),
    'linuxmusl-x64': () => require('lapack-ts-linuxmusl-x64'),
    'darwin-x64': () => require('lapack-ts-darwin-x64'),
    'darwin-arm64': () => require('lapack-ts-darwin-arm64'),
    'win32-x64': () => require('lapack-ts-win32-x64'),
  };
  try {
    return packages[PLATFORM]?.();
  } catch {
    return undefined;
  }
}

/** The folder with this platform's addon and embedded OpenBLAS: in this package, or in its optional dependency. */
export function prebuildFolder(): string {
  if (!import.meta.url) return PACKAGE_ROOT;
  const own = join(unpacked(join(dirname(fileURLToPath(import.meta.url)), '../../prebuilds')), PLATFORM);
  return existsSync(own) ? own : unpacked(dependencyFolder() ?? own);
}

function errorFromAddon(
  code: ErrorCode,
  text: string,
  routine?: string,
  argument?: string,
  ...shown: unknown[]
): LapackError {
  const message = `${routine ? `${routine}: ` : ''}${text}${shown.map(describe).join('')}`;
  return new LapackError(code, message, { ...(routine && { routine }), ...(argument && { argument }) });
}

/** Unlike `require`, this gives each copy of the calling module a native state of its own. */
export function openNative<Exports>(path: string): Exports {
  const module = { exports: {} };
  process.dlopen(module, path);
  return module.exports as Exports;
}

function loadAddon(): Addon {
  const built = process.env.LAPACK_TS_ADDON ?? join(PACKAGE_ROOT, 'build/Release/lapack.node');
  const path = process.env.LAPACK_TS_ADDON || existsSync(built) ? built : join(prebuildFolder(), 'lapack.node');
  try {
    const opened = openNative<Addon>(path);
    opened.connect(errorFromAddon, INTERLEAVED, outputs, simdLevel('ignore'));
    return opened;
  } catch (cause) {
    if (IS_BUNDLED && !existsSync(path)) {
      const message = 'lapack-ts has been bundled, and so cannot find its binaries. Mark the package as external';
      throw new LapackError('ERR_BACKEND', `${message}, as with esbuild's --external:lapack-ts`, { cause });
    }
    const problem = existsSync(path) ? (cause as Error).message : `there is no prebuild for ${PLATFORM}`;
    const remedy = PACKAGE_ROOT.includes('.asar.unpacked')
      ? 'Have the packager unpack node_modules/lapack-ts*/prebuilds from the archive'
      : `Install CMake, a C++17 compiler and OpenBLAS with LAPACKE, then run \`npm run build\` in ${PACKAGE_ROOT}`;
    throw new LapackError('ERR_BACKEND', `the addon cannot be loaded: ${problem}. ${remedy}`, { cause });
  }
}

let loaded: Addon | undefined;

export function addon(): Addon {
  loaded ??= loadAddon();
  return loaded;
}
