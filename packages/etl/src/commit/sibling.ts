import type { Path } from '@crossmount/filesystem';

/** Another name in a file's folder, which is the same each time for the same content: `orders-1f3a9c0e77b2.csv`. */
export function siblingFor(path: Path, hash: string): Path {
  const mark = Buffer.from(hash, 'base64url').toString('hex', 0, 6);
  return path.parent.join(path.basename.replace(/(?<!^)(\.[^.]*)?(\.(gz|gzip|zstd?|zip))?$/i, `-${mark}$&`));
}
