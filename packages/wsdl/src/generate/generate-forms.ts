import { isDeepStrictEqual } from 'node:util';
import { isAuthorized } from '@samewire/runtime';
import type { PlannedEndpoint, PlannedForms, PlannedService } from '../config/planned.js';
import { comment, data } from './config-text.js';

/** The names that the config may declare or import for Forms authentication. */
export const formsIdentifiers = [
  ...['anonymous', 'formsAuthentication', 'openDatabase', 'simpleMembership', 'sqlMembership'],
  ...['universalMembership', 'forms', 'membership', 'process'],
];

const membershipSource = `if (!process.env.MEMBERSHIP_DATABASE) {
  throw new Error("Set MEMBERSHIP_DATABASE to the connection string of the old <roleManager>.");
}
const membership = await openDatabase(process.env.MEMBERSHIP_DATABASE);\n\n`;

export interface FormsSource {
  readonly imports: string;
  readonly declarations: string;
  /** The value of an endpoint's `authentication`, if it takes Forms tickets. */
  authenticationOf(endpoint: PlannedEndpoint, service: PlannedService): string | undefined;
}

/** Whether somebody is kept out unless it has signed in. */
function needsSignIn({ authorization, permissions, endpoints }: PlannedService): boolean {
  return Boolean(authorization ?? permissions) || endpoints.some(({ forms }) => forms?.isRequired);
}

/** Endpoints of one site share one authenticator, which handlers import to sign users in. */
export function formsSource(services: readonly PlannedService[]): FormsSource {
  const sites: { forms: PlannedForms; name: string; services: PlannedService[] }[] = [];
  const siteOf = ({ options, roles }: PlannedForms) =>
    sites.find(({ forms }) => isDeepStrictEqual([forms.options, forms.roles], [options, roles]));
  for (const service of services) {
    for (const forms of service.endpoints.flatMap((each) => each.forms ?? [])) {
      const name = sites.length === 0 ? 'forms' : `forms_${sites.length + 1}`;
      if (!siteOf(forms)) sites.push({ forms, name, services: [] });
      siteOf(forms)?.services.push(service);
    }
  }
  const declarations = sites.map(({ forms, name, services: own }) => declaration(name, forms, own));
  const systems = new Set(
    sites.flatMap(({ forms, services: own }) => (own.some(usesRoles) && forms.roles?.system) || []),
  );
  const takesAnonymous = ({ forms }: PlannedEndpoint, { authorization = [] }: PlannedService) =>
    forms !== undefined &&
    !forms.isRequired &&
    ['GET', 'POST'].some((verb) => isAuthorized(authorization, undefined, verb));
  const anyAnonymous = services.some((own) =>
    own.endpoints.some((each) => takesAnonymous(each, own)),
  );
  const imports = [
    systems.size > 0 && `import { ${[...systems].join(', ')} } from 'samewire/membership';\n`,
    sites.length > 0 &&
      `import { ${anyAnonymous ? 'anonymous, ' : ''}formsAuthentication } from 'samewire/security';\n`,
    systems.size > 0 && `import { openDatabase } from 'samewire/sql';\n`,
  ];
  return {
    imports: imports.filter(Boolean).join(''),
    declarations: (systems.size > 0 ? membershipSource : '') + declarations.join(''),
    authenticationOf(endpoint, service) {
      const site = endpoint.forms && siteOf(endpoint.forms);
      if (!site || !takesAnonymous(endpoint, service)) return site?.name;
      const either = `[${site.name}, anonymous()]`;
      return site.services.some(needsSignIn) ? either : `${site.name} && ${either}`;
    },
  };
}

function usesRoles({ authorization = [], permissions = {} }: PlannedService): boolean {
  const demands = Object.values(permissions).flatMap((each) => (each === 'anyone' ? [] : each));
  return authorization.some(({ roles }) => roles) || demands.some(({ role }) => role);
}

function declaration(name: string, forms: PlannedForms, services: readonly PlannedService[]) {
  const { options, roles } = forms;
  const keys = "MACHINE_VALIDATION_KEY and MACHINE_DECRYPTION_KEY to the old site's <machineKey>";
  const entries = `\n${data(options).slice(1, -1)},\n`;
  if (!services.some(needsSignIn)) {
    const note = `No rule asks callers to sign in. For handlers to know who has, set ${keys}.`;
    const made = `formsAuthentication({${entries}})`;
    return `${comment(note)}export const ${name} = process.env.MACHINE_VALIDATION_KEY ? ${made} : undefined;\n\n`;
  }
  const more = roles?.options ? `, ${data(roles.options)}` : '';
  const identify = !services.some(usesRoles)
    ? ''
    : roles
      ? `identify: ${roles.system}(membership${more}).identify,\n`
      : comment(
          "FILL IN: the old site's own code gave users their roles. Until this does, none has any.",
        ) + '// identify: ({ name, userData }) => ({ name, roles: […] }),\n';
  const note = `The old site's users stay signed in. Set ${keys}.`;
  return `${comment(note)}export const ${name} = formsAuthentication({${entries}${identify}});\n\n`;
}
