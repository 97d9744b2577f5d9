import { requireInteger } from '../../contract/errors.js';
import { childKey, Path, prefixOf } from '../../contract/path.js';
import type { OpenPlace } from '../common/mount.js';
import type { Criteria } from './criteria.js';
import { type ListingRequest, listStatuses } from './listing.js';

/** The files under a path, at any depth. Links do not count. */
export interface Usage {
  path: Path;
  /** In bytes. */
  size: number;
  files: number;
  /** The totals of its subdirectories, sorted by name and nested as deep as `depth` asks. */
  directories: Usage[];
}

export async function usageOf(
  place: OpenPlace,
  criteria: Criteria,
  { depth = 0, ...request }: ListingRequest & { depth?: number },
): Promise<Usage> {
  requireInteger('depth', depth, 0);
  const total: Usage = { path: place.path, size: 0, files: 0, directories: [] };
  const byKey = new Map<string, Usage>();
  let root = '';
  const onRoot = ({ key }: Path): void => void (root = key);

  for await (const { path, type, size } of listStatuses(place, criteria, { ...request, recursive: true, onRoot })) {
    const names = depth === 0 ? [] : path.key.slice(prefixOf(root).length).split('/');
    if (type !== 'directory') names.pop();
    const holders = [total];
    let [key, parent] = [root, total];
    for (const name of names.slice(0, depth)) {
      if (name === '') break;
      key = childKey(key, name);
      let usage = byKey.get(key);
      if (!usage) {
        byKey.set(key, (usage = { path: Path.exact(path.protocol, key, true), size: 0, files: 0, directories: [] }));
        parent.directories.push(usage);
      }
      holders.push((parent = usage));
    }
    if (type !== 'file') continue;
    for (const usage of holders) {
      usage.size += size;
      usage.files++;
    }
  }
  for (const { directories } of [total, ...byKey.values()])
    directories.sort((a, b) => (a.path.key < b.path.key ? -1 : 1));
  return total;
}
