import { contract, type Infer, operation, t } from '@samewire/core';
import { reads, writes } from './transactions.js';

const namespace = 'http://tempuri.org/';

/** The calling user as an agent. */
export const AcdAgent = t.record(
  'AcdAgent',
  { DisplayName: t.string, SipAddress: t.string },
  { namespace },
);
export type AcdAgent = Infer<typeof AcdAgent>;

/**
 * One of an agent's groups. Only a formal group has `CanSignIn`: an agent is always signed in to
 * the others. `NumberOfAgents` counts all members, whether they are signed in or not.
 */
export const AcdGroup = t.record(
  'AcdGroup',
  {
    Id: t.guid,
    Name: t.string,
    CanSignIn: t.boolean,
    IsSignedIn: t.boolean,
    NumberOfAgents: t.int,
  },
  { namespace },
);
export type AcdGroup = Infer<typeof AcdGroup>;

const web = { method: 'GET' } as const;
const oneGroup = { input: { groupId: t.guid }, output: t.boolean, ...writes };
const manyGroups = { input: { groupIds: t.array(t.guid) }, output: t.boolean, ...writes };

/** Every operation is about the calling user. Its actions are ASMX's on every binding. */
export const IAgentService = contract(
  'IAgentService',
  { namespace, soap: { service: 'ProxyService' } },
  {
    IsAgent: operation({
      doc: 'Says whether the caller is an agent.',
      output: t.boolean,
      action: `${namespace}IsAgent`,
      web,
      ...reads,
    }),
    GetAgent: operation({
      doc: 'Gives the caller as an agent, or null.',
      output: AcdAgent,
      action: `${namespace}GetAgent`,
      web,
      ...reads,
    }),
    GetGroups: operation({
      doc: "Gives the caller's groups, in the order of their names.",
      output: t.array(AcdGroup),
      action: `${namespace}GetGroups`,
      web,
      ...reads,
    }),
    SignIn: operation({
      doc: "Signs in to a group. False if it is not one of the caller's formal groups.",
      action: `${namespace}SignIn`,
      ...oneGroup,
    }),
    SignOut: operation({
      doc: "Signs out of a group. False if it is not one of the caller's formal groups.",
      action: `${namespace}SignOut`,
      ...oneGroup,
    }),
    SignInMultiple: operation({
      doc: 'Signs in to all of the groups, or gives false and changes nothing.',
      action: `${namespace}SignInMultiple`,
      ...manyGroups,
    }),
    SignOutMultiple: operation({
      doc: 'Signs out of all of the groups, or gives false and changes nothing.',
      action: `${namespace}SignOutMultiple`,
      ...manyGroups,
    }),
  },
);
