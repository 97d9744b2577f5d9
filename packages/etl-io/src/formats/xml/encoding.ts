import { isAscii, isUtf8 } from 'node:buffer';
import type { ReadContext } from '../../contract/format.js';
import type { Input } from '../../contract/input.js';
import { peekBytes, release } from '../../support/peek.js';
import { decodeText } from '../../text/decode.js';

const DECLARATION_LENGTH = 512;

/** A document's text. A byte-order mark comes first, then the option, then the declaration, then UTF-8. */
export async function* decodeXml(input: Input, context: ReadContext): AsyncGenerator<string> {
  const { start, all } = await peekBytes(input.chunks(), DECLARATION_LENGTH);
  const { options, warn } = context;
  const encoding = options.encoding ?? declaredIn(start);
  const chunks = options.encoding !== undefined || /^utf/i.test(encoding) ? all : doubted(all, encoding, warn);
  try {
    yield* decodeText({ ...input, chunks: () => chunks }, { ...context, options: { ...options, encoding } });
  } finally {
    await release(all);
  }
}

function declaredIn(start: Buffer): string {
  if (start[0] !== 0 && start[1] === 0) return 'utf-16le';
  if (start[0] === 0 && start[1] !== 0) return 'utf-16be';
  const declared = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)/.exec(start.toString('latin1'))?.[1];
  // What could just be read as ASCII is no UTF-16, though .NET declares that of any string. ASCII is part of UTF-8.
  return declared === undefined || /^(?:utf-?16|unicode$|(?:us-)?ascii$)/i.test(declared) ? 'utf-8' : declared;
}

/** An editor saves a file as UTF-8 and leaves its declaration. The first bytes past ASCII show that. */
async function* doubted(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string,
  warn: (message: string) => void,
): AsyncGenerator<Uint8Array> {
  let sample: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (sample && (sample.length > 0 || !isAscii(chunk))) {
      sample = Buffer.concat([sample, chunk]);
      const whole = sample.subarray(0, sample.lastIndexOf('>') + 1);
      if (!isAscii(whole) && isUtf8(whole))
        warn(`it is read as ${encoding}, which it declares, but it looks like UTF-8; encoding (--encoding) sets this`);
      if (!isAscii(whole) || sample.length > 1024 ** 2) sample = undefined;
    }
    yield chunk;
  }
}
