import { type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import type { Part } from './contract/parts.js';

export const PART_OPTIONS: OptionKinds<Part> = { label: 'string', before: 'function', after: 'function' };

/** The label and the hooks of a part that takes no other options. */
export function partOf(call: string, options: Part, label: string): Part {
  requireOptions(call, options, PART_OPTIONS);
  return { ...options, label: options.label ?? label };
}
