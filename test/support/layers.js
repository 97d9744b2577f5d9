/** Whether a request may change the store. A process that is stopped after any other leaves nothing new behind. */
export const isChange = ({ method }) => !['status', 'list', 'read', 'listUploads'].includes(method);

/** A layer that hands each request, also those of an upload, to `around(send, { method, key })`. */
export function intercepting(around) {
  const wrap = (target, uploadKey) =>
    new Proxy(target, {
      get(_, method) {
        const member = target[method];
        if (typeof member !== 'function' || method === 'locate') return member?.bind?.(target) ?? member;
        return async (...args) => {
          const key = uploadKey ?? args[0][0]?.key ?? args[0];
          const result = await around(() => member.apply(target, args), { method, key });
          return method === 'upload' ? wrap(result, key) : result;
        };
      },
    });
  return (backend) => wrap(backend);
}
