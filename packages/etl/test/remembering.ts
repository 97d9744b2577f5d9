import { contents, folder } from '#support/files';
import { intercepting } from '#support/layers';
import { FilesystemError, FilesystemTable, localFilesystem } from '@crossmount/filesystem';
import { memoryProject, outcomeOf } from './running.js';

/** A folder that is mounted as `job://` and holds the store too. `around` may be set to interfere with its requests. */
export async function site(files = {}, layer = (backend) => backend) {
  const root = folder(files);
  const hooks = { around: (send) => send() };
  const mount = localFilesystem({ root })
    .withLayer(layer)
    .withLayer(intercepting((send, request) => hooks.around(send, request)));
  const table = new FilesystemTable().mount('job', mount);
  const project = await memoryProject({ table, store: 'job://store' });
  return {
    ...{ root, table, project, hooks },
    run: (whole, options?) => outcomeOf(whole, { project, ...options }),
    /** The texts of the files in a folder, by their paths from there. */
    within: (name) =>
      Object.fromEntries(
        Object.entries(contents(root)).flatMap(([path, text]) =>
          path.startsWith(name) && !path.endsWith('/') ? [[path.slice(name.length), text]] : [],
        ),
      ),
    /** Refuses the writes to these keys until `allow` is called. */
    refuse(keys) {
      hooks.around = (send, { method, key }) =>
        ['put', 'upload', 'append'].includes(method) && keys.test(key)
          ? Promise.reject(new FilesystemError('PERMISSION_DENIED', 'refused'))
          : send();
    },
    allow: () => void (hooks.around = (send) => send()),
  };
}

export const warningsOf = ({ log }) => log.filter(({ level }) => level === 'warn').map(({ message }) => message);
