import { t } from '@samewire/core';
import { transactionScope } from '@samewire/runtime';
import { column, type Database, sql } from '@samewire/sql';
import { EntitySchema } from 'typeorm';
import type { AgentRepository, StoredAgent } from './agent-repository.js';

const key = column('uniqueidentifier', { primary: true });

export const agentEntity = new EntitySchema<StoredAgent>({
  name: 'Agent',
  schema: 'dbo',
  tableName: 'Agent',
  columns: {
    Id: key,
    UserName: column('nvarchar(256)'),
    DisplayName: column('nvarchar(256)', { nullable: true }),
    SipAddress: column('nvarchar(450)', { nullable: true }),
  },
});

export const signInEntity = new EntitySchema<{ AgentId: string; GroupId: string; State: number }>({
  name: 'AgentGroupSignInStates',
  schema: 'dbo',
  tableName: 'AgentGroupSignInStates',
  columns: { AgentId: key, GroupId: key, State: column('tinyint') },
});

const groupRow = {
  Id: t.guid,
  Name: t.string,
  IsFormal: t.boolean,
  NumberOfAgents: t.int,
  State: t.nullable(t.int),
};

const table = (name: string) => sql.id('dbo', name);

export function sqlAgents(database: Database): AgentRepository {
  const agents = database.orm.getRepository(agentEntity);
  const states = database.orm.getRepository(signInEntity);
  return {
    agent: (UserName) => agents.findOneBy({ UserName }),

    async groups(agentId) {
      const rows = await database.query(
        sql`
          SELECT g.Id, g.Name, g.IsFormal, s.State,
            (SELECT COUNT(*) FROM ${table('AgentGroupMember')} a WHERE a.GroupId = g.Id)
              AS NumberOfAgents
          FROM ${table('AgentGroupMember')} m
          JOIN ${table('AgentGroup')} g ON g.Id = m.GroupId
          LEFT JOIN ${table('AgentGroupSignInStates')} s
            ON s.AgentId = m.AgentId AND s.GroupId = m.GroupId
          WHERE m.AgentId = ${sql.typed(agentId, 'uniqueidentifier')}
          ORDER BY g.Name, g.Id`,
        groupRow,
      );
      return rows.map(({ State, ...group }) => ({ ...group, signedIn: State === 1 }));
    },

    setSignedIn: (AgentId, groupIds, signedIn) =>
      transactionScope(async () => {
        // The lock on the agent's row makes its calls take turns. Otherwise two would each find no
        // row and add one, or would take two groups' locks in opposite orders.
        await agents.update({ Id: AgentId }, { DisplayName: () => 'DisplayName' });
        const rows = await states.findBy({ AgentId });
        const stored = new Map(rows.map(({ GroupId, State }) => [GroupId, State]));
        const State = signedIn ? 1 : 0;
        for (const GroupId of new Set(groupIds)) {
          if ((stored.get(GroupId) ?? 0) === State) continue;
          if (stored.has(GroupId)) await states.update({ AgentId, GroupId }, { State });
          else await states.insert({ AgentId, GroupId, State });
        }
      }),
  };
}
