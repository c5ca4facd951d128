import { isUtf8 } from 'node:buffer';
import { pipeline } from 'node:stream';
import Encoding from 'encoding-japanese';
import iconv from 'iconv-lite';
import { type Source, streamSource } from '../source.js';

/** Without a byte-order mark, and with ASCII's bytes, so that lines and plain numbers can be found among them. */
export async function narrowed(source: Source, signal?: AbortSignal): Promise<Source> {
  const head = await source.peek(6);
  if (head.toString().startsWith('\uFEFF')) await source.skip(3);
  const wide = Encoding.detect(head, ['UTF32', 'UTF16']);
  return wide
    ? streamSource(
        pipeline(source.chunks(), iconv.decodeStream(wide), () => {}),
        signal,
      )
    : source;
}

/**
 * Takes one line, since a file's first `µ` may stand anywhere. A table has too few letters for a statistical detector,
 * which takes `µm` and `°C` for Japanese or Chinese.
 */
export const decode = (line: Buffer): string => (isUtf8(line) ? line.toString() : iconv.decode(line, 'windows-1252'));
