import { IAgentService } from '@samewire/contracts';
import { type Context, type Handlers, implement, type ServiceOptions } from '@samewire/runtime';
import type { AgentRepository } from './agent-repository.js';

export function agentService(agents: AgentRepository, options?: ServiceOptions) {
  // The roles below let no call in without an identity.
  const callerOf = ({ identity }: Context) => agents.agent(identity!.name);

  async function change(context: Context, groupIds: readonly string[] | null, signedIn: boolean) {
    const agent = await callerOf(context);
    if (!agent || !groupIds) return false;
    const groups = await agents.groups(agent.Id);
    const formal = new Set(groups.filter(({ IsFormal }) => IsFormal).map(({ Id }) => Id));
    if (!groupIds.every((id) => formal.has(id))) return false;
    await agents.setSignedIn(agent.Id, groupIds, signedIn);
    return true;
  }

  const handlers: Handlers<typeof IAgentService> = {
    IsAgent: async (_, context) => (await callerOf(context)) !== null,

    async GetAgent(_, context) {
      const agent = await callerOf(context);
      return agent && { DisplayName: agent.DisplayName, SipAddress: agent.SipAddress };
    },

    async GetGroups(_, context) {
      const agent = await callerOf(context);
      const groups = agent ? await agents.groups(agent.Id) : [];
      return groups.map(({ IsFormal, signedIn, ...group }) => ({
        ...group,
        CanSignIn: IsFormal,
        IsSignedIn: signedIn || !IsFormal,
      }));
    },

    SignIn: ({ groupId }, context) => change(context, [groupId], true),
    SignOut: ({ groupId }, context) => change(context, [groupId], false),
    SignInMultiple: ({ groupIds }, context) => change(context, groupIds, true),
    SignOutMultiple: ({ groupIds }, context) => change(context, groupIds, false),
  };
  return implement(IAgentService, handlers, { ...options, roles: { '*': 'authenticated' } });
}
