// How much memory a file may ask for.
import { getHeapStatistics } from 'node:v8';
import { formatBytes, memoryLimit } from '../core/memory.js';
import { FormatError } from './format-error.js';

export { formatBytes, memoryLimit };

export function checkLimit(what: string, bytes: number, maxBytes: number, line?: number): void {
  if (bytes <= maxBytes) return;
  const message = `${what} needs more than the limit of ${formatBytes(maxBytes)}, which the option maxBytes sets`;
  throw new FormatError(message, { argument: 'maxBytes', ...(line && { line }) });
}

/** The bytes that a file's strings may take, since a full heap ends the process. */
export const HEAP_ROOM: number = Math.min(2 ** 33, getHeapStatistics().heap_size_limit / 2);

export const heapError = (excess: string, line: number): FormatError =>
  new FormatError(`${excess} than fit in JavaScript's heap, which Node's --max-old-space-size sets`, { line });
