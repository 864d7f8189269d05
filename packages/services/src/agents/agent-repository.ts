export interface StoredAgent {
  Id: string;
  /** The name of the identity that is this agent. */
  UserName: string;
  DisplayName: string | null;
  SipAddress: string | null;
}

/** A group as one of its agents has it. */
export interface Membership {
  readonly Id: string;
  readonly Name: string | null;
  readonly IsFormal: boolean;
  readonly NumberOfAgents: number;
  /** What the table says, which counts only in a formal group. */
  readonly signedIn: boolean;
}

export interface AgentRepository {
  agent(userName: string): Promise<StoredAgent | null>;
  /** In the order of their names. */
  groups(agentId: string): Promise<Membership[]>;
  /** For all of the groups, or for none. */
  setSignedIn(agentId: string, groupIds: readonly string[], signedIn: boolean): Promise<void>;
}
