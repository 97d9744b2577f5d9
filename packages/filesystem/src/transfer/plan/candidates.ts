import type { Entry } from '../../contract/backend.js';
import type { Pages } from '../../operations/list/walk.js';
import type { Selection } from '../../operations/select/selection.js';
import { ignore } from '../../support/abort.js';
import type { Transfer } from '../common/transfer.js';
import { joiningMarkerFiles, meetsMarkerFiles } from './marker-files.js';
import { listingFailures, type Tree } from './tree.js';

type Request = Partial<Parameters<Selection['candidates']>[1]>;

/** The entries of a tree's source that its selection is to be asked about. */
export function candidatesOf(transfer: Transfer, tree: Tree, request: Request = {}): Pages {
  const { source } = tree.roots;
  const pages = tree.selection.candidates(source, {
    ...transfer.call,
    recursive: true,
    prefetch: source.backend.capabilities.remote,
    destinations: transfer.operation === 'check' ? [] : [tree.locations.destination],
    onFailure: listingFailures(transfer, source),
    ...request,
  });
  return meetsMarkerFiles(tree.roots) ? joiningMarkerFiles(pages) : pages;
}

/**
 * A link that is copied as its target's content has that target's age and size. One to a directory could hold files of
 * any, so it is taken, and fails until the caller says what to do with links.
 */
export async function takesLink(
  { criteria, call }: Transfer,
  { roots, selection }: Tree,
  link: Entry,
): Promise<boolean> {
  if (!criteria.fits || criteria.links || roots.destination.backend.makeLink) return selection.takes(link);
  const target = await roots.source.backend.status(link.key, call).catch(ignore);
  return target?.type === 'file' ? selection.takes(target) : selection.takesName(link);
}

/** A pattern's matches, with marker files joined to their directories and with what followed links lead to. */
export async function* asTaken(transfer: Transfer, tree: Tree, matches: AsyncIterable<Entry>): AsyncGenerator<Entry> {
  const { roots, locations, selection } = tree;
  async function* singly(): AsyncGenerator<Entry[]> {
    for await (const match of matches) yield [match];
  }
  const request = {
    ...transfer.call,
    destinations: [locations.destination],
    onFailure: listingFailures(transfer, roots.source),
  };
  const pages = meetsMarkerFiles(roots) ? joiningMarkerFiles(singly()) : singly();
  for await (const entries of selection.withTargets(roots.source, pages, request)) yield* entries;
}
