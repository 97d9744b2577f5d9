import type { Factory } from '../contract/configuration.js';
import { available, type CheckContext, configError, type Section } from './check.js';
import { type Declaration, declareMounts, defaultMounts } from './mounts.js';

/** A configuration's fstabs, and the rule for which one is meant. */
export class Fstabs {
  /** False if the configuration has no fstab, so that the mounts are the default ones. */
  readonly areDeclared: boolean;
  readonly #mounts = new Map<string, Declaration[]>();

  /** `section` is the unchecked one, where a mount that is null has not been left out. */
  constructor(
    section: unknown,
    private readonly declaredDefault: string | undefined,
    factories: ReadonlyMap<string, Factory>,
    private readonly context: CheckContext,
  ) {
    for (const [name, fstab] of Object.entries((section ?? {}) as Record<string, { filesystems?: Section } | null>)) {
      this.#mounts.set(name, declareMounts(fstab?.filesystems ?? {}, `fstabs.${name}.filesystems`, factories, context));
    }
    this.areDeclared = this.#mounts.size > 0;
    if (!this.areDeclared)
      this.#mounts.set('default', declareMounts(defaultMounts(factories), 'filesystems', factories, context));
    if (declaredDefault !== undefined) this.find(declaredDefault, 'default_fstab');
  }

  /** The fstab of that name, or the default one. `path` is the key that names it. */
  find(wanted: string | undefined, path = ''): { name: string; mounts: Declaration[] } {
    const names = [...this.#mounts.keys()];
    const name =
      wanted ?? this.declaredDefault ?? (names.length === 1 ? names[0] : names.find((each) => each === 'default'));
    const mounts = name === undefined ? undefined : this.#mounts.get(name);
    if (name !== undefined && mounts) return { name, mounts };
    const problem =
      name === undefined
        ? `set default_fstab, or choose with ${path === '' ? '--fstab' : 'this key'}`
        : `there is no fstab ${name}`;
    throw configError(this.context.source, path, `${problem}. ${available(names)}`);
  }
}
