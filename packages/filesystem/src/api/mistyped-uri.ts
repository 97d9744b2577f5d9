import { FilesystemError } from '../contract/errors.js';
import { nodeFs, resolve } from '../support/builtins.js';

/**
 * Refuses a local path that starts like a URI of one of these mounts, as `az:lake/a.csv` and `az:/lake/a.csv` do.
 * It passes if its first name exists in `directory`.
 */
export function refuseMistypedUri(text: string, protocols: readonly string[], directory = '.'): void {
  const [, protocol = '', slash, rest = ''] = /^([^/:]+):(\/?)(.*)$/s.exec(text) ?? [];
  if (!protocols.includes(protocol) || nodeFs.existsSync(resolve(directory, text.replace(/\/.*/s, '')))) return;
  const meant = protocol !== 'file' ? `${protocol}://${rest}` : slash ? `file:///${rest}` : `./${rest}`;
  throw new FilesystemError('INVALID_PATH', `Write ${meant} for the mount, or ./${text} for a local path of that name`);
}
