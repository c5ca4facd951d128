import { isUtf8 } from 'node:buffer';
import { pipeline } from 'node:stream';
import Encoding from 'encoding-japanese';
import iconv from 'iconv-lite';
import { type Source, streamSource } from '../source.js';

/** UTF-16 and UTF-32 become UTF-8, so that lines and plain numbers can be found among the bytes. */
export async function narrowed(source: Source, signal?: AbortSignal): Promise<Source> {
  const wide = Encoding.detect(await source.peek(6), ['UTF32', 'UTF16']);
  return wide
    ? streamSource(
        pipeline(source.chunks(), iconv.decodeStream(wide), () => {}),
        signal,
      )
    : source;
}

const UTF8 = new TextDecoder();

/** Takes one line, since a file's first `µ` may stand anywhere. The decoder drops a byte-order mark. */
export const decode = (line: Buffer): string => (isUtf8(line) ? UTF8.decode(line) : iconv.decode(line, 'windows-1252'));
