import { Readable } from 'node:stream';
import type { SeekableInput } from '../../../contract/input.js';
import { asBuffer } from '../../../support/bytes.js';
import { damagedWorkbook } from '../../xlsx/problems.js';

type TextOf = (bytes: Pick<SeekableInput, 'size' | 'chunks'>, head: string) => AsyncIterable<string>;

const EQUALS = 0x3d;
const HEAD = 8192;

/** The HTML of a "single file web page", one page after another. */
export async function pagesOf(file: SeekableInput, textOf: TextOf): Promise<string> {
  const whole = asBuffer(await file.read(0, file.size)).toString('latin1');
  const [, boundary] = /boundary="?([^"\r\n;]+)/i.exec(whole.slice(0, HEAD)) ?? [];
  if (boundary !== undefined && !whole.includes(`--${boundary}--`)) throw damagedWorkbook('its last page ends early');
  let pages = '';
  for (const part of boundary === undefined ? [whole] : whole.split(`--${boundary}`)) {
    const headLength = part.search(/\n\r?\n/);
    const [head, body] = [part.slice(0, headLength), part.slice(headLength)];
    if (headLength === -1 || !/^Content-Type:\s*text\/html/im.test(head)) continue;
    const encoding = /^Content-Transfer-Encoding:\s*(\S+)/im.exec(head)?.[1]?.toLowerCase();
    const bytes =
      encoding === 'quoted-printable' ? unquoted(body) : Buffer.from(body, encoding === 'base64' ? 'base64' : 'latin1');
    const content = { size: bytes.length, chunks: () => Readable.from([bytes]) };
    for await (const text of textOf(content, head + bytes.toString('latin1', 0, HEAD))) pages += text;
  }
  return pages;
}

function unquoted(body: string): Buffer {
  const bytes = Buffer.allocUnsafe(body.length);
  let length = 0;
  for (let at = 0; at < body.length; at++) {
    const code = body.charCodeAt(at);
    const escape = code === EQUALS ? /^(?:[\da-f]{2}|\r?\n)/i.exec(body.slice(at + 1, at + 3))?.[0] : undefined;
    if (escape === undefined) bytes[length++] = code;
    else if (!escape.endsWith('\n')) bytes[length++] = parseInt(escape, 16);
    at += escape?.length ?? 0;
  }
  return bytes.subarray(0, length);
}
