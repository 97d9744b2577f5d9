import { ignore } from '@crossmount/filesystem/support';
import { listed, RowError, shown } from '../../contract/errors.js';
import type { Limits } from '../../contract/limits.js';
import { Scanner } from './scanner.js';

/** What the start of a document shows of the elements at one path. */
interface Place {
  readonly name: string;
  readonly parent: Place | undefined;
  readonly children: Map<string, Place>;
  /** How many there have been, and what that count was for the parent at the last one. */
  count: number;
  parentCount: number;
  /** How many elements and attributes they hold, themselves included. */
  weight: number;
  repeats: boolean;
  hasAttributes: boolean;
  hasText: boolean;
}

/** The element that is a row, by what the start of a document shows. */
export interface Finding {
  /** From the root. There is none if the document holds nothing. */
  path: string | undefined;
  /** Paths that could be meant, the likeliest first. */
  repeated: string[];
  doubt?: string;
}

const ADVICE = 'record (--record) sets this';

/** Takes the outermost element that repeats, and among several the one that holds most. */
export function findRecord(texts: readonly string[], limits: Limits): Finding {
  const [root] = survey(texts, limits).children.values();
  if (!root) return { path: undefined, repeated: [] };
  const repeated = itemsUnder(root)
    .sort((a, b) => b.weight - a.weight)
    .map(pathOf);
  const [path, ...others] = repeated;
  if (path !== undefined) {
    const doubt = `the rows are taken to be ${shown(path)}, not ${listed(others)}; ${ADVICE}`;
    return { path, repeated, doubt: others.length > 0 ? doubt : undefined };
  }
  let place = root;
  for (let only; (only = onlyChildOf(place)) && !place.hasText && hasFields(only);) place = only;
  if (!hasFields(place) && !place.hasText) return { path: undefined, repeated };
  const doubt = `no element is seen to repeat, so ${shown(pathOf(place))} is taken for a row; ${ADVICE}`;
  return { path: pathOf(place), repeated, doubt };
}

const pathOf = ({ parent, name }: Place): string => (parent ? `${pathOf(parent)}/${name}` : '');

const hasFields = (place: Place): boolean => place.hasAttributes || place.children.size > 0;

const onlyChildOf = ({ children }: Place): Place | undefined =>
  children.size === 1 ? [...children.values()][0] : undefined;

function itemsUnder(parent: Place): Place[] {
  return [...parent.children.values()].flatMap((place) => {
    // Plain values that repeat beside other fields are a list within a row.
    const isItem =
      (place.repeats || isPluralOf(parent.name, place.name)) && (hasFields(place) || parent.children.size === 1);
    return isItem ? [place] : itemsUnder(place);
  });
}

/** So that `orders` with one `order` reads as it does with two. */
function isPluralOf(container: string, item: string): boolean {
  const [plural, one] = [container, item].map((name) => name.toLowerCase().replace(/[-_]/g, '')) as [string, string];
  return (
    [`${one}s`, `${one}es`, one.replace(/y$/, 'ies'), `${one}list`, `${one}set`, `arrayof${one}`].includes(plural) &&
    plural !== one
  );
}

function survey(texts: readonly string[], limits: Limits): Place {
  const placeIn = (parent: Place | undefined, name: string): Place => ({
    name,
    parent,
    children: new Map(),
    count: 0,
    parentCount: -1,
    weight: 0,
    repeats: false,
    hasAttributes: false,
    hasText: false,
  });
  const top = placeIn(undefined, '');
  let current = top;
  const scanner = new Scanner(
    {
      open({ local, attributes = [] }) {
        const place = current.children.get(local) ?? placeIn(current, local);
        current.children.set(local, place);
        place.repeats ||= place.parentCount === current.count;
        place.hasAttributes ||= attributes.length > 0;
        place.parentCount = current.count;
        place.count++;
        for (let above: Place | undefined = place; above; above = above.parent) above.weight += 1 + attributes.length;
        current = place;
      },
      text: (_text, isData) => void (current.hasText ||= isData),
      close: () => void (current = current.parent ?? top),
    },
    limits,
    ignore,
  );
  try {
    for (const text of texts) scanner.push(text);
  } catch (error) {
    // The reading meets it too, after the rows that come before it.
    if (!(error instanceof RowError)) throw error;
  }
  return top;
}
