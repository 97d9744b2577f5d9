import type { ParamDescription, PipelineDescription, RunInput } from '@crossmount/etl';
import { invalid } from '@crossmount/filesystem/support';
import { html } from 'hono/html';
import { type Html, page, table } from '../view/markup.js';

/** What a browser posted. */
export type Form = Readonly<Record<string, unknown>>;

const textOf = (form: Form, name: string): string | undefined =>
  typeof form[name] === 'string' ? form[name] : undefined;

export const pipelinesPage = (pipelines: readonly PipelineDescription[]): Html =>
  page(
    { title: 'Queue a run', section: '/new' },
    html`<section class="card">
      ${table(
        ['Pipeline', 'Label', 'Params'],
        pipelines.map(({ name, label, params = [] }) => [
          html`<a href="/new/${encodeURIComponent(name)}">${name}</a>`,
          label,
          params.map((param) => param.name).join(', '),
        ]),
        'There are no pipelines. Start one with: fs etl make NAME',
      )}
    </section>`,
  );

function field({ name, secret, description, required, default: fallback }: ParamDescription, form: Form): Html {
  if (secret)
    return html`<p class="quiet">
      ${name} is secret, and comes from <code>${secret}</code> in the worker's environment.
    </p>`;
  const value = textOf(form, `param:${name}`) ?? String(fallback ?? '');
  return html`<label
    >${name} <input name="param:${name}" value="${value}" ${required && 'required'} />
    <small>${description}</small></label
  >`;
}

/** After a refusal, it shows what was typed and the problem. */
export function formPage(
  { name, label, params }: PipelineDescription,
  maxUpload: number,
  form: Form = {},
  problem?: string,
): Html {
  const free = html`<label
    >Params <textarea name="params" rows="3">${textOf(form, 'params')}</textarea>
    <small>One NAME=VALUE a line</small></label
  >`;
  return page(
    { title: `Queue ${name}`, section: '/new' },
    html`<form class="card narrow" method="post" enctype="multipart/form-data">
      ${label && html`<p>${label}</p>`} ${problem && html`<p class="problem" role="alert">${problem}</p>`}
      ${params ? params.map((param) => field(param, form)) : free}
      <label
        >Input file <input name="input" type="file" />
        <small
          >Optional, up to ${Number((maxUpload / 1024 ** 2).toPrecision(3))} MiB. It goes into
          <code>run://input/</code>.</small
        ></label
      >
      <button class="primary">Queue</button>
    </form>`,
  );
}

/** A field that is left empty is not given, unless that clears a default. */
export function inputOf({ params: declared }: PipelineDescription, form: Form): RunInput {
  const typed = (declared ?? []).flatMap(({ name, secret, default: fallback }) => {
    const value = secret ? undefined : textOf(form, `param:${name}`);
    return value === undefined || (value === '' && typeof fallback !== 'string') ? [] : [[name, value] as const];
  });
  const lines = (declared ? '' : (textOf(form, 'params') ?? '')).split(/\r?\n/).filter((line) => line.trim() !== '');
  const free = lines.map((line) => {
    const [, name, value] = /^([^=]+)=(.*)$/.exec(line) ?? [];
    if (name === undefined) throw invalid('each line of the params must be NAME=VALUE');
    return [name.trim(), value] as const;
  });
  const { input } = form;
  const inputs = input instanceof File && input.name !== '' ? [{ name: input.name, data: input }] : [];
  return { params: Object.fromEntries([...typed, ...free]), inputs, trigger: 'dashboard' };
}
