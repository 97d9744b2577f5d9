import { learnAfresh } from '../operations/probes/answers.js';
import { declared } from '../operations/probes/conditions.js';
import { type Condition, tryTrait } from '../operations/probes/trials.js';
import { broken, limited, ok } from './finding.js';
import type { Check } from './workbench.js';

const IN_ONE_REQUEST = 'a conditional write is sent in one request, not in parts';

function checkOf(condition: Condition, otherwise: string): Check {
  return async ({ backend, folder, call }) => {
    const believed = declared(backend.capabilities, condition);
    const isS3 = backend.capabilities.provider !== undefined;
    if (believed === false && !isS3) return limited(`the store has no such condition, so ${otherwise}`);
    const holds =
      believed === undefined
        ? await learnAfresh(backend, folder.join('small').key, condition, call)
        : await tryTrait(backend, folder.key, condition, call);
    const advice = isS3 ? 'set provider: other and leave full_conditions out, so that a probe decides' : undefined;
    if (!holds && believed)
      return broken(
        'the mount relies on this condition, but the server does not honour it, so data can be lost',
        advice,
      );
    if (!holds) return limited(`the server does not honour it, so ${otherwise}`);
    return believed === false
      ? limited(`the server honours it, but the mount does not rely on it, so ${otherwise}`, advice)
      : ok('honoured');
  };
}

export const CONDITION_CHECKS: Record<string, Check> = {
  'ifAbsent on a write': checkOf(
    'put.ifAbsent',
    'appends and pipeline runs are refused here, and touch, cp -n and convert check for the file just before writing',
  ),
  'ifMatch on a write': checkOf('put.ifMatch', 'appends and pipeline runs are refused here'),
  'ifAbsent on a multipart upload': checkOf('upload.ifAbsent', IN_ONE_REQUEST),
  'ifMatch on a multipart upload': checkOf('upload.ifMatch', IN_ONE_REQUEST),
  'ifMatch on a delete': checkOf(
    'delete.ifMatch',
    'mv checks the source just before deleting it, and rm with ifMatch is refused',
  ),
};
