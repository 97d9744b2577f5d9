import { invalid } from '@crossmount/filesystem/support';
import type { CompressionCodec } from 'hyparquet';
import { gzipSync } from 'node:zlib';
import { shown } from '../../contract/errors.js';

/** Compresses pages. What it gives may be its input. */
export interface Codec {
  name: CompressionCodec;
  compress: (bytes: Uint8Array) => Uint8Array;
}

let snappy: Codec['compress'] | undefined;

const CODECS: Record<string, () => Codec | Promise<Codec>> = {
  snappy: async () => {
    const { snappyCompressor } = await import('hysnappy');
    return { name: 'SNAPPY', compress: (snappy ??= snappyCompressor()) };
  },
  zstd: async () => {
    const zstd = await (await import('@hpcc-js/wasm-zstd')).Zstd.load();
    return { name: 'ZSTD', compress: (bytes) => zstd.compress(bytes) };
  },
  gzip: () => ({ name: 'GZIP', compress: (bytes) => gzipSync(bytes) }),
  none: () => ({ name: 'UNCOMPRESSED', compress: (bytes) => bytes }),
};

/** The codec that the `compression` option names. */
export async function loadCodec(compression: unknown = 'snappy'): Promise<Codec> {
  const load = Object.entries(CODECS).find(([name]) => name === compression)?.[1];
  if (load) return load();
  const choice = Object.keys(CODECS).join(', ');
  throw invalid(`compression (--compression) must be one of ${choice}, not ${shown(compression)}`);
}
