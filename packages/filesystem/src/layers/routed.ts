import type { Backend, Call, KeyFailure, Removal, Upload } from '../contract/backend.js';
import { FilesystemError } from '../contract/errors.js';
import type { PlainBackend } from './forward.js';

/** The backend that serves a key, the key there, and the way from its keys back. */
export interface Route {
  backend: Backend;
  key: string;
  outerKey: (innerKey: string) => string;
}

/** `noFollow` says that the operation acts on a link at the key, not on its target. */
export type Router = (key: string, call: Call | undefined, noFollow?: boolean) => Promise<Route>;

/** A backend that sends each key elsewhere. It has the optional methods that `like` has, as every route must. */
export function routed(route: Router, like: Backend): PlainBackend {
  /** Runs a method at the key's route. */
  const at = async <T>(
    key: string,
    call: Call | undefined,
    work: (backend: Required<Backend>, key: string, outward: Outward) => Promise<T>,
    noFollow?: boolean,
  ): Promise<T> => {
    const found = await route(key, call, noFollow);
    return work(found.backend as Required<Backend>, found.key, (item) => ({ ...item, key: found.outerKey(item.key) }));
  };

  return {
    capabilities: like.capabilities,
    locate: (key: string, call?: Call) => at(key, call, (backend, inner) => backend.locate(inner, call)),
    status: (key, request) =>
      at(
        key,
        request,
        async (backend, inner, outward) => {
          const entry = await backend.status(inner, request);
          return entry && outward(entry);
        },
        request.noFollow,
      ),
    list: (key, request) =>
      at(key, request, async (backend, inner, outward) => {
        const { entries, failures, cursor } = await backend.list(inner, request);
        return { entries: entries.map(outward), failures: failures?.map(outward), cursor };
      }),
    read: (key, request) =>
      at(key, request, async (backend, inner, outward) => {
        const download = await backend.read(inner, request);
        return { entry: outward(download.entry), body: download.body, close: () => download.close() };
      }),
    put: (key, payload, request) =>
      at(key, request, (backend, inner, outward) => backend.put(inner, payload, request).then(outward)),
    upload: (key, request) =>
      at(key, request, async (backend, inner, outward) => routedUpload(await backend.upload(inner, request), outward)),
    delete: (removals, call) => deleteRouted(route, removals, call),
    copy:
      like.copy &&
      ((source, key, request) =>
        at(key, request, (backend, inner, outward) => backend.copy(source, inner, request).then(outward))),
    append:
      like.append &&
      ((key, payload, request) =>
        at(key, request, (backend, inner, outward) => backend.append(inner, payload, request).then(outward))),
    rename:
      like.rename &&
      (async (from, to, request) => {
        const target = await route(to, request);
        const rename = async (backend: Required<Backend>, inner: string): Promise<void> => {
          if (backend !== target.backend) throw new FilesystemError('UNSUPPORTED', 'it lies in another store');
          await backend.rename(inner, target.key, request);
        };
        await at(from, request, rename, true);
      }),
    makeDirectory:
      like.makeDirectory &&
      ((key, request) => at(key, request, (backend, inner) => backend.makeDirectory(inner, request))),
    makeLink:
      like.makeLink &&
      ((key, target, request) => at(key, request, (backend, inner) => backend.makeLink(inner, target, request), true)),
    sign: like.sign && ((key, request) => at(key, request, (backend, inner) => backend.sign(inner, request))),
    resume:
      like.resume &&
      ((key, id, request) =>
        at(key, request, async (backend, inner, outward) => {
          const upload = await backend.resume(inner, id, request);
          if (!upload) return null;
          return {
            ...routedUpload(upload, outward),
            holds: upload.holds.bind(upload),
            readBack: upload.readBack?.bind(upload),
          };
        })),
    listUploads:
      like.listUploads &&
      ((key, call) =>
        at(key, call, async (backend, inner, outward) => (await backend.listUploads(inner, call)).map(outward))),
    abortUpload:
      like.abortUpload &&
      ((key, id, call) => at(key, call, (backend, inner) => backend.abortUpload(inner, id, call), true)),
    makeBucket: like.makeBucket && ((key, call) => at(key, call, (backend, inner) => backend.makeBucket(inner, call))),
    removeBucket:
      like.removeBucket && ((key, call) => at(key, call, (backend, inner) => backend.removeBucket(inner, call))),
  };
}

type Outward = <T extends { key: string }>(item: T) => T;

function routedUpload(upload: Upload, outward: Outward): Upload {
  return {
    id: upload.id,
    putPart: upload.putPart.bind(upload),
    copyPart: upload.copyPart?.bind(upload),
    complete: (file, call) => upload.complete(file, call).then(outward),
    abort: upload.abort.bind(upload),
    suspend: upload.suspend?.bind(upload),
  };
}

async function deleteRouted(route: Router, removals: readonly Removal[], call: Call): Promise<KeyFailure[]> {
  const failures: KeyFailure[] = [];
  const groups = new Map<Backend, { batch: Removal[]; outerKey: Route['outerKey'] }>();
  for (const removal of removals) {
    try {
      const { backend, key, outerKey } = await route(removal.key, call, true);
      const group = groups.get(backend) ?? { batch: [], outerKey };
      groups.set(backend, group);
      group.batch.push({ ...removal, key });
    } catch (error) {
      failures.push({ key: removal.key, error });
    }
  }
  for (const [backend, { batch, outerKey }] of groups) {
    for (const { key, error } of await backend.delete(batch, call)) failures.push({ key: outerKey(key), error });
  }
  return failures;
}
