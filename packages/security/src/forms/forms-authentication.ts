import { escape } from 'node:querystring';
import { type Context, defaultLogger, type Logger, ThrottledWarnings } from '@samewire/runtime';
import { z } from 'zod';
import type { AuthenticationRequest, HttpAuthenticator } from '../http-authenticator.js';
import { checked, functionSchema } from '../options.js';
import { identityOf, type Lookup } from '../user.js';
import { loginChallenge } from './login-redirect.js';
import { type MachineKeyOptions, machineKeySchema, ticketProtector } from './machine-key.js';
import { type FormsTicket, readTicket, writeTicket } from './ticket.js';

/** The attributes of the old site's `<forms>`, with ASP.NET's defaults. */
export interface FormsOptions {
  /** Its keys come from the environment, unless they are given here. */
  readonly machineKey?: MachineKeyOptions;
  /** By default `.ASPXAUTH`. */
  readonly cookieName?: string;
  /** Where a caller that must sign in is sent: a path or a whole address. By default `/login.aspx`. */
  readonly loginUrl?: string;
  /** The life of a ticket that `signIn` issues. By default 30. */
  readonly timeoutMinutes?: number;
  /** Whether a ticket is renewed once half its life has passed. By default true. */
  readonly slidingExpiration?: boolean;
  /** Whether a ticket counts, and is issued, only over HTTPS. By default false. */
  readonly requireSsl?: boolean;
  /** The cookie's path. By default `/`. */
  readonly path?: string;
  readonly domain?: string;
  /** By default `Lax`. `Unspecified` leaves the attribute out. */
  readonly sameSite?: 'Lax' | 'Strict' | 'None' | 'Unspecified';
  /** By default `All`. `None` is refused, since anyone could write such a ticket. */
  readonly protection?: 'All' | 'Encryption' | 'Validation';
  /** Gives a ticket's user with its roles, or nothing to take the caller for an anonymous one. */
  readonly identify?: Lookup<[ticket: FormsTicket]>;
  /** Hears of cookies that cannot be read, which is how a wrong key shows. */
  readonly logger?: Logger;
}

/** An authenticator that also does what ASP.NET's `FormsAuthentication` class did. */
export interface FormsAuthenticator extends HttpAuthenticator {
  /** `SetAuthCookie`: adds a ticket's cookie to the answer. Check the password first. */
  signIn(
    context: Pick<Context, 'http'>,
    name: string,
    ticket?: Partial<Pick<FormsTicket, 'persistent' | 'userData' | 'expires' | 'version'>>,
  ): void;
  /** Has the caller drop its cookie. As in ASP.NET, a copy of the ticket is good until it expires. */
  signOut(context: Pick<Context, 'http'>): void;
  encrypt(ticket: FormsTicket): string;
  /** Gives an expired ticket too, and nothing for text that these keys did not write. */
  decrypt(text: string): FormsTicket | undefined;
}

const inCookie = z.string().regex(/^[ -:<-~]+$/, 'expected ASCII, with no semicolon');

const schema = z.strictObject({
  machineKey: machineKeySchema,
  cookieName: inCookie.regex(/^[^=]+$/, 'expected no "="').default('.ASPXAUTH'),
  loginUrl: z
    .string()
    .regex(/^(\/|https?:\/\/)/i, 'expected a path such as /Account/Login.aspx, or a whole address')
    .default('/login.aspx'),
  timeoutMinutes: z
    .number()
    .positive()
    .max(2 ** 31)
    .default(30),
  slidingExpiration: z.boolean().default(true),
  requireSsl: z.boolean().default(false),
  path: inCookie.default('/'),
  domain: inCookie.optional(),
  sameSite: z.enum(['Lax', 'Strict', 'None', 'Unspecified']).default('Lax'),
  protection: z.enum(['All', 'Encryption', 'Validation']).default('All'),
  identify: functionSchema<Lookup<[FormsTicket]>>().optional(),
  logger: z.custom<Logger>((value) => typeof Object(value).warn === 'function').optional(),
});

type Settings = z.output<typeof schema>;

/** ASP.NET reads no longer one. */
const longestTicket = 4096;

/**
 * ASP.NET's Forms authentication. A cookie from the old site's login page works here, and one from
 * `signIn` works there. A ticket that is forged or has expired counts as none.
 *
 * @example
 * ```ts
 * import { formsAuthentication } from 'samewire/security';
 *
 * export const forms = formsAuthentication({
 *   loginUrl: '/Account/Login.aspx',
 *   identify: ({ name, userData }) => ({ name, roles: userData.split(',') }),
 * });
 * ```
 */
export function formsAuthentication(options: FormsOptions = {}): FormsAuthenticator {
  const settings = checked(schema, 'formsAuthentication()', options);
  const { cookieName, requireSsl } = settings;
  const identify: Lookup<[FormsTicket]> = settings.identify ?? (({ name }) => ({ name }));
  const protector = ticketProtector(settings.machineKey, settings.protection);
  const warnings = new ThrottledWarnings(settings.logger ?? defaultLogger());
  const isInTheClear = ({ url }: { url: string }) => requireSsl && !url.startsWith('https:');

  function encrypt(ticket: FormsTicket): string {
    const text = protector.protect(writeTicket(ticket)).toString('hex').toUpperCase();
    if (text.length <= longestTicket) return text;
    throw new RangeError(
      `A ticket has room for ${longestTicket} characters. Shorten its userData.`,
    );
  }

  function decrypt(text: string): FormsTicket | undefined {
    if (text.length > longestTicket || !/^([\da-f]{2})+$/i.test(text)) return undefined;
    const bytes = protector.unprotect(Buffer.from(text, 'hex'));
    return bytes && readTicket(bytes);
  }

  function httpOf({ http }: Pick<Context, 'http'>) {
    if (http) return http;
    throw new Error('A Forms ticket travels in a cookie, and this call did not come by HTTP.');
  }

  const cookieOf = (ticket: FormsTicket) =>
    setCookie(settings, encrypt(ticket), ticket.cookiePath, ticket.persistent && ticket.expires);

  return {
    kind: 'http',
    name: 'forms',
    // The browser decides where the cookie goes, and requireSsl where it counts.
    allowsPlainHttp: true,
    encrypt,
    decrypt,
    recognizes: (request) => Boolean(valueOf(request, cookieName)),
    challenge: (request) => loginChallenge(request, settings.loginUrl),

    async authenticate(request) {
      const ticket = decrypt(valueOf(request, cookieName) ?? '');
      if (!ticket) warnings.warn({}, unreadable);
      if (!ticket?.name || ticket.expires.getTime() < Date.now()) return undefined;
      const user = !isInTheClear(request) && (await identify(ticket));
      if (!user) return undefined;
      const claims = { userData: ticket.userData, ...user.claims };
      const identity = identityOf({ ...user, claims }, 'forms', '');
      const fresh = settings.slidingExpiration ? renewed(ticket) : undefined;
      return { identity, headers: fresh && [['Set-Cookie', cookieOf(fresh)]] };
    },

    signIn(context, name, { persistent = false, userData = '', version = 2, expires } = {}) {
      const http = httpOf(context);
      if (typeof name !== 'string' || name === '')
        throw new TypeError("signIn needs a user's name.");
      if (isInTheClear(http))
        throw new Error('With requireSsl, a ticket is issued only over HTTPS.');
      const issued = new Date();
      expires ??= new Date(issued.getTime() + settings.timeoutMinutes * 60_000);
      const ticket = { name, issued, expires, persistent, userData, version };
      http.addResponseHeader('Set-Cookie', cookieOf({ ...ticket, cookiePath: settings.path }));
    },

    signOut(context) {
      const past = new Date('1999-10-12T00:00:00Z');
      httpOf(context).addResponseHeader('Set-Cookie', setCookie(settings, '', settings.path, past));
    },
  };
}

const unreadable =
  'A Forms cookie could not be read, so its caller counts as anonymous. If that happens to all, ' +
  "compare the keys, the algorithms and the compatibilityMode with the old site's <machineKey>.";

/** A ticket that has lived half its life gets a whole one again. */
function renewed(ticket: FormsTicket): FormsTicket | undefined {
  const [now, issued, expires] = [Date.now(), ticket.issued.getTime(), ticket.expires.getTime()];
  if (expires - now > now - issued) return undefined;
  return { ...ticket, issued: new Date(now), expires: new Date(now + expires - issued) };
}

/** ASP.NET takes the first cookie of a name, in any letter case. */
function valueOf({ headers }: AuthenticationRequest, name: string): string | undefined {
  const start = `${name.toLowerCase()}=`;
  return [headers['cookie'] ?? []]
    .flat()
    .flatMap((header) => header.split(';'))
    .map((cookie) => cookie.trim())
    .find((cookie) => cookie.toLowerCase().startsWith(start))
    ?.slice(start.length);
}

function setCookie(settings: Settings, value: string, path: string, expires: Date | false): string {
  const { cookieName, domain, requireSsl, sameSite } = settings;
  const parts = [
    `${cookieName}=${value}`,
    domain && `domain=${domain}`,
    expires && `expires=${expires.toUTCString().replace(/(\d+) (\w+) (\d+)/, '$1-$2-$3')}`,
    path && `path=${path.replace(/[^ -:<-~]+/g, escape)}`,
    requireSsl && 'secure',
    'HttpOnly',
    sameSite !== 'Unspecified' && `SameSite=${sameSite}`,
  ];
  return parts.filter(Boolean).join('; ');
}
