import { invalidConfig } from '../contract/errors.js';

const variable = (name: string): string => process.env[name.toLowerCase()] || process.env[name] || '';

/** The proxy that `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY` give a URL, if any. It may hold a password. */
export function proxyFor(url: URL): URL | undefined {
  const name = url.protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY';
  const text = variable(name).trim();
  if (
    text === '' ||
    variable('NO_PROXY')
      .split(/[\s,]+/)
      .some((rule) => exempts(rule.toLowerCase(), url))
  )
    return undefined;
  const proxy = URL.parse(text.includes('://') ? text : `http://${text}`);
  if (!proxy || !/^https?:$/.test(proxy.protocol))
    throw invalidConfig(
      `${name} must be the URL of an HTTP proxy, such as http://proxy:3128, or NO_PROXY must name ${url.hostname}`,
    );
  if (/%(?![0-9a-f]{2})/i.test(proxy.username + proxy.password)) throw invalidConfig(`in ${name}, write a % as %25`);
  return proxy;
}

export const hasProxyVariables = (): boolean => variable('HTTP_PROXY') !== '' || variable('HTTPS_PROXY') !== '';

/** As in curl, a name covers its subdomains and an address may be a range. proxy-from-env does neither. */
function exempts(rule: string, url: URL): boolean {
  if (rule === '*') return true;
  const bare = (host: string): string => host.replace(/^\[|\]$|\.$/g, '');
  const { BlockList, isIP } = process.getBuiltinModule('node:net');
  const [, given = rule, port] = (!isIP(rule) && /^(.+):(\d+)$/.exec(rule)) || [];
  if (port !== undefined && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  const [host, [name = '', bits]] = [bare(url.hostname), bare(given).split('/')];
  if (!isIP(host)) return name !== '' && `.${host}`.endsWith(`.${name.replace(/^\*?\./, '')}`);

  const [family, length] = isIP(host) === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  if (isIP(name) !== isIP(host) || !/^\d*$/.test(bits ?? '') || Number(bits) > length) return false;
  const range = new BlockList();
  range.addSubnet(name, bits ? Number(bits) : length, family);
  return range.check(host, family);
}
