import type { MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { html } from 'hono/html';
import { createHmac, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { page } from './view/markup.js';

const COOKIE = 'crossmount-session';
const HEADERS = {
  'content-security-policy':
    "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:; form-action 'self'; frame-ancestors 'none'; base-uri 'none'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'no-store',
};

const urlOf = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

/** Another site can point a name of its own at this address, or post a form to it. Neither gets through. */
export function sameSiteOnly(hosts: readonly string[]): MiddlewareHandler {
  const known = new Set(['localhost', hostname(), ...hosts].map((host) => host.toLowerCase()));
  return async (context, next) => {
    for (const [name, value] of Object.entries(HEADERS)) context.header(name, value);
    const own = urlOf(`http://${context.req.header('host')}`);
    if (!own || !(known.has(own.hostname) || isIP(own.hostname.replace(/^\[|\]$/g, ''))))
      return context.text('This host name is not allowed; add it with --allow-host.', 403);
    const origin = context.req.header('origin');
    const isRead = ['GET', 'HEAD'].includes(context.req.method);
    if (origin === undefined ? !isRead : urlOf(origin)?.host !== own.host)
      return context.text('The request comes from another site.', 403);
    return next();
  };
}

const digest = (token: string): string => createHmac('sha256', token).update(COOKIE).digest('hex');

const isSame = (a: string, b: string): boolean => timingSafeEqual(Buffer.from(digest(a)), Buffer.from(digest(b)));

/** The token is typed into a form, so that it is in no URL, and the cookie holds only a digest of it. */
export function signedInOnly(token: string): MiddlewareHandler {
  return async (context, next) => {
    const { path, method } = context.req;
    if (path === '/style.css' || isSame(getCookie(context, COOKIE) ?? '', digest(token))) return next();
    const isAttempt = method === 'POST' && path === '/sign-in' && Number(context.req.header('content-length')) < 4096;
    const given = isAttempt ? (await context.req.parseBody()).token : undefined;
    if (typeof given === 'string' && isSame(given, token)) {
      const secure = context.req.header('origin')?.startsWith('https:');
      setCookie(context, COOKIE, digest(token), { httpOnly: true, sameSite: 'Lax', secure });
      return context.redirect('/', 303);
    }
    const form = html`<form class="card narrow" method="post" action="/sign-in">
      ${isAttempt && html`<p class="problem" role="alert">That is not the token.</p>`}
      <label>Token <input name="token" type="password" autocomplete="current-password" required autofocus /></label>
      <button class="primary">Sign in</button>
    </form>`;
    return context.html(page({ title: 'Sign in' }, form), 401);
  };
}
