import type { Location } from './backend.js';
import { prefixOf } from './path.js';

export const isSameLocation = (a: Location, b: Location): boolean => a.store === b.store && a.key === b.key;

/** True for the directory itself too. */
export function isWithin(location: Location, directory: Location): boolean {
  return location.store === directory.store && keyIsWithin(location.key, directory.key);
}

export const keyIsWithin = (key: string, directory: string): boolean =>
  key === directory || key.startsWith(prefixOf(directory));
