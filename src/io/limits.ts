// How much memory a file may ask for.
import { formatBytes, memoryLimit } from '../core/memory.js';
import { FormatError } from './format-error.js';

export { formatBytes, memoryLimit };

export function checkLimit(what: string, bytes: number, maxBytes: number, line?: number): void {
  if (bytes <= maxBytes) return;
  const message = `${what} needs more than the limit of ${formatBytes(maxBytes)}, which the option maxBytes sets`;
  throw new FormatError(message, { argument: 'maxBytes', ...(line && { line }) });
}
