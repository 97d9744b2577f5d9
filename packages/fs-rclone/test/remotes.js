import { PASSWORD, startProFtpd, startWebDav } from '#support/file-servers';
import { folder } from '#support/files';
import { execFileSync } from 'node:child_process';
import { afterAll, inject } from 'vitest';

export const hasTools = inject('tools').rclone && inject('tools').sftp;

/** A configuration with the remotes `ftp` and `dav`, and the folder that each starts at. */
export async function startRemotes() {
  if (!hasTools) return { roots: {} };
  const roots = { dav: folder() };
  const [ftp, dav] = await Promise.all([startProFtpd('ftp'), startWebDav(roots.dav)]);
  afterAll(() => [ftp, dav].forEach((server) => server.stop()));
  const pass = execFileSync('rclone', ['obscure', PASSWORD], { encoding: 'utf8' }).trim();
  const atFtp = `type = ftp\nhost = 127.0.0.1\nport = ${ftp.port}\nuser = partner\npass = ${pass}`;
  const text = `[ftp]\n${atFtp}\n[dav]\ntype = webdav\nurl = http://127.0.0.1:${dav.port}\n[stranger]\n${atFtp.replace('partner', 'nobody')}`;
  const config = `${folder({ 'rclone.conf': text })}/rclone.conf`;
  return { config, roots: { ...roots, ftp: ftp.directory }, davUrl: `http://127.0.0.1:${dav.port}` };
}
