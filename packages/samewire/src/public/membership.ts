export {
  aspNetIdentity,
  simpleMembership,
  sqlMembership,
  type AspNetIdentityOptions,
  type Membership,
  type SimpleMembershipOptions,
  type SqlMembershipOptions,
} from '@samewire/membership';
