import { getHeapStatistics } from 'node:v8';
import { FormatError } from '../format-error.js';

/** The bytes that a file's strings may take, since a full heap ends the process. */
export const HEAP_ROOM: number = Math.min(2 ** 33, getHeapStatistics().heap_size_limit / 2);

export const heapError = (excess: string, line: number): FormatError =>
  new FormatError(`${excess} than fit in JavaScript's heap, which Node's --max-old-space-size sets`, { line });
