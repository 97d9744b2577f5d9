import type { Backend, Call } from '../../contract/backend.js';
import { parentKey } from '../../contract/path.js';
import { abortable, ignore } from '../../support/abort.js';
import { digestOf } from '../../support/digest.js';
import { StateFile } from '../common/state-file.js';
import { type Trait, tryTrait } from './trials.js';

interface Answer {
  holds: boolean;
  /** When it was learnt, in milliseconds. */
  time: number;
}

/** A server can be upgraded, or another put at its address. */
const LIFETIME = 24 * 3_600_000;
const LINE = /^(yes|no) (\d+) \.$/;

const answers = new Map<string, Answer>();
const underWay = new Map<string, Promise<Answer>>();

/**
 * Whether the bucket that holds a key has a trait. Without a recent answer, in memory or in the user's cache folder,
 * it probes beside the key. A probe that is denied or fails throws, and nothing of it is kept.
 */
export async function learn(backend: Backend, key: string, trait: Trait, call: Call): Promise<boolean> {
  const name = await nameOf(backend, key, trait);
  // Another caller's probe may fail for a reason of its own, such as its signal or its directory.
  const earlier = underWay.get(name);
  if (earlier) await abortable(earlier.catch(ignore), call.signal);
  const known = answers.get(name);
  if (isRecent(known)) return known.holds;
  const asking = (async () => (await recall(name)) ?? probe(name, backend, key, trait, call))();
  underWay.set(name, asking);
  return (await asking.finally(() => underWay.delete(name))).holds;
}

/** Like `learn`, but it always probes. */
export async function learnAfresh(backend: Backend, key: string, trait: Trait, call: Call): Promise<boolean> {
  return (await probe(await nameOf(backend, key, trait), backend, key, trait, call)).holds;
}

/** The answer that is at hand, without a probe. */
export async function recalled(backend: Backend, key: string, trait: Trait): Promise<boolean | undefined> {
  const name = await nameOf(backend, key, trait);
  const known = answers.get(name);
  return (isRecent(known) ? known : await recall(name))?.holds;
}

/** Keeps what an ordinary request happened to show. */
export async function note(backend: Backend, key: string, trait: Trait, holds: boolean): Promise<void> {
  keep(await nameOf(backend, key, trait), holds);
}

/** One address can be a gateway to several servers, so each bucket has answers of its own. */
async function nameOf(backend: Backend, key: string, trait: Trait): Promise<string> {
  const location = await backend.locate(key);
  return digestOf(location.store, location.key.split('/', 1)[0], trait);
}

function isRecent(answer: Answer | undefined): answer is Answer {
  return answer !== undefined && Math.abs(Date.now() - answer.time) < LIFETIME;
}

/** A cache folder that cannot be used costs only another probe, which is not worth a warning. */
const fileOf = (name: string): StateFile => new StateFile({ options: {}, warn: ignore }, 'probed', name);

async function recall(name: string): Promise<Answer | undefined> {
  for await (const line of fileOf(name).lines()) {
    const [, word, time] = LINE.exec(line) ?? [];
    const answer = { holds: word === 'yes', time: Number(time) };
    if (!isRecent(answer)) continue;
    answers.set(name, answer);
    return answer;
  }
  return undefined;
}

async function probe(name: string, backend: Backend, key: string, trait: Trait, call: Call): Promise<Answer> {
  const { signal, onRetry } = call;
  return keep(name, await tryTrait(backend, parentKey(key), trait, { signal, onRetry }));
}

function keep(name: string, holds: boolean): Answer {
  const answer = { holds, time: Date.now() };
  answers.set(name, answer);
  const file = fileOf(name);
  file.append(`${answer.holds ? 'yes' : 'no'} ${answer.time} .`);
  file.close();
  return answer;
}
