import { FilesystemError } from '@crossmount/filesystem';
import { messageOf } from '@crossmount/filesystem/support';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import type { Agent, AgentOptions, ClientRequest } from 'node:http';
import type { Socket } from 'node:net';
import { checkServerIdentity, type PeerCertificate } from 'node:tls';

export function proxyAgent(url: URL, proxy: URL, { ca, ...options }: AgentOptions & { ca?: string }): Agent {
  return url.protocol === 'https:' ? new Tunnel(proxy, options, ca) : new Forwarder(proxy, options);
}

const unreachable =
  (proxy: URL) =>
  (error: unknown): never => {
    throw new FilesystemError('UNAVAILABLE', `the proxy ${proxy.host} cannot be reached (${messageOf(error)})`, {
      declined: true,
    });
  };

class Tunnel extends HttpsProxyAgent<string> {
  /** `ca` is for the server at the far end, not for the proxy. */
  constructor(
    proxy: URL,
    options: AgentOptions,
    private readonly ca: string | undefined,
  ) {
    super(proxy, options);
  }

  override async connect(...[request, target]: Parameters<HttpsProxyAgent<string>['connect']>): Promise<Socket> {
    let status = 200;
    request.once('proxyConnect', ({ statusCode }: { statusCode: number }) => (status = statusCode));
    // Left to itself, the agent checks the certificate of a server that is named by its address against another name.
    const check = (_name: string, certificate: PeerCertificate): Error | undefined =>
      checkServerIdentity(target.host ?? '', certificate);
    // A request that is given up tells no one before it has a socket, and a silent proxy would keep the process alive.
    const givenUp = new AbortController();
    const watch = setInterval(() => request.destroyed && givenUp.abort(), 250).unref();
    Object.assign(this.connectOpts, { signal: givenUp.signal });
    const socket = await super
      .connect(request, Object.assign({ ca: this.ca, checkServerIdentity: check }, target))
      .catch(unreachable(this.proxy))
      .finally(() => clearInterval(watch));
    if (status === 200) return socket;
    // The agent would hand on the proxy's refusal as the server's reply, and a 404 would pass for a missing file.
    socket.destroy();
    const reason = `the proxy ${this.proxy.host} answered ${status} when asked to connect to ${target.host}`;
    throw status >= 500
      ? new FilesystemError('UNAVAILABLE', reason, { declined: true })
      : new FilesystemError('INVALID_CONFIG', `${reason}; check HTTPS_PROXY and NO_PROXY`);
  }
}

class Forwarder extends HttpProxyAgent<string> {
  override connect(...args: Parameters<HttpProxyAgent<string>['connect']>): Promise<Socket> {
    return super.connect(...args).catch(unreachable(this.proxy));
  }

  /** The agent would resolve `.` and `..` in the path, which in a key are ordinary names. */
  override setRequestProps(...[request, target]: Parameters<HttpProxyAgent<string>['setRequestProps']>): void {
    const { path } = request as ClientRequest;
    super.setRequestProps(request, target);
    request.path = new URL(request.path).origin + path;
  }
}
