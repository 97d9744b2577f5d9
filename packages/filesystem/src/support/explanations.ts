const LONGEST = 1000;
const NAMED_SECRET = /\b([\w-]*(?:signature|credential|token|secret|password|key)|sig)("?\s*=\s*|":\s*)"?[^\s,&"]+"?/gi;
const SECRET_HEADER = /\b(authorization|[\w-]*(?:secret[\w-]*|password|(?:security|session)[-_]?token)):.*/gi;

/** What a service or a source of credentials said, on one line, without these secrets or anything that looks like one. */
export function withoutSecrets(text: string, secrets: readonly (string | undefined)[] = []): string {
  let safe = text;
  for (const secret of secrets)
    if (secret) safe = safe.replaceAll(secret, '***').replaceAll(encodeURIComponent(secret), '***');
  safe = safe
    .replace(/\?\S*=\S*/g, '')
    .replace(/(:\/\/)[^\s/]*@/g, '$1')
    .replace(SECRET_HEADER, '$1: ***')
    .replace(NAMED_SECRET, '$1=***')
    .replace(/\s+/g, ' ')
    .trim();
  return safe.length > LONGEST ? `${safe.slice(0, LONGEST)}…` : safe;
}

/** Our reason, and then the service's own words if they say more than the name of its error. */
export function explained(reason: string, said: string, errorName: string): string {
  const lettersOf = (text: string): string => text.replace(/[^a-z]/gi, '').toLowerCase();
  const addsNothing = ['', lettersOf(errorName), 'unknown', 'unknownerror'].includes(lettersOf(said));
  return addsNothing || reason.includes(said) ? reason : `${reason}. The server says: ${said}`;
}
