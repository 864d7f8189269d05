import { contract, operation, subset } from '@samewire/core';
import { mapWcfCallback } from './callback-mapping.js';
import { mapWcfContract, wcfScopes } from './wcf-mapping.js';

const Events = contract('IEvents', { namespace: 'urn:ignored' }, { Tick: operation({}) });
const More = contract('IMore', { extends: [Events] }, { Tock: operation({}) });
const Base = contract('IBase', { namespace: 'urn:a', callback: Events }, { Join: operation({}) });

function actions(duplex) {
  const scopes = wcfScopes([duplex]);
  return mapWcfCallback(mapWcfContract(duplex, scopes), scopes)!.operations.map((o) => o.action);
}

test('a callback has the action of the service contract that first names it', () => {
  const Heir = contract('IHeir', { namespace: 'urn:b', extends: [Base], callback: More }, {});
  expect(actions(Base)).toEqual(['urn:a/IBase/Tick']);
  expect(actions(Heir)).toEqual(['urn:a/IBase/Tick', 'urn:b/IHeir/Tock']);
  expect(actions(subset(Heir, 'IPart', ['Join']))).toEqual(actions(Heir));
});
