import type { Backend } from '../contract/backend.js';

/** A backend whose methods need no `this`. */
export type PlainBackend = { [Name in keyof Backend]: Backend[Name] };

/** A plain copy of a backend, for a layer to spread and override. It works on class instances too. */
export function forward(inner: Backend): PlainBackend {
  return {
    capabilities: inner.capabilities,
    locate: inner.locate.bind(inner),
    status: inner.status.bind(inner),
    list: inner.list.bind(inner),
    read: inner.read.bind(inner),
    put: inner.put.bind(inner),
    upload: inner.upload.bind(inner),
    delete: inner.delete.bind(inner),
    copy: inner.copy?.bind(inner),
    append: inner.append?.bind(inner),
    rename: inner.rename?.bind(inner),
    makeDirectory: inner.makeDirectory?.bind(inner),
    makeLink: inner.makeLink?.bind(inner),
    sign: inner.sign?.bind(inner),
    resume: inner.resume?.bind(inner),
    listUploads: inner.listUploads?.bind(inner),
    abortUpload: inner.abortUpload?.bind(inner),
    makeBucket: inner.makeBucket?.bind(inner),
    removeBucket: inner.removeBucket?.bind(inner),
  };
}
