export {
  aspNetIdentity,
  simpleMembership,
  sqlMembership,
  universalMembership,
  type AspNetIdentityOptions,
  type Membership,
  type SimpleMembershipOptions,
  type SqlMembershipOptions,
} from '@samewire/membership';
