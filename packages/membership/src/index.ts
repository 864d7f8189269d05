export { aspNetIdentity, type AspNetIdentityOptions } from './asp-net-identity.js';
export type { Membership } from './membership.js';
export { simpleMembership, type SimpleMembershipOptions } from './simple-membership.js';
export { sqlMembership, type SqlMembershipOptions, universalMembership } from './sql-membership.js';
