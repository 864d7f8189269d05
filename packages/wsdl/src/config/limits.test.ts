import { contract, operation, t } from '@samewire/core';
import {
  asmxDescription,
  basic,
  bindings,
  model,
  plan,
  server,
  wcfDescription,
  web,
} from '../../test/sites.js';

const iis = (bytes) =>
  server(
    `<security><requestFiltering><requestLimits maxAllowedContentLength="${bytes}"/></requestFiltering></security>`,
  );

const json =
  '<scripting><webServices><jsonSerialization maxJsonLength="9" recursionLimit="7"/></webServices></scripting>';

it.each([
  [iis(0), { maxMessageBytes: 1 }],
  [web('<httpRuntime maxRequestLength="0"/>'), { maxMessageBytes: 1, maxJsonDepth: 100 }],
  ['', { executionTimeoutMs: 110_000, maxJsonLength: 102_400 }],
  [`<system.web.extensions>${json}</system.web.extensions>`, { maxJsonLength: 9, maxJsonDepth: 7 }],
  ['', { maxMessageBytes: 4 * 1024 * 1024, receiveTimeoutMs: 110_000, maxItems: 2 ** 31 - 1 }],
  [web('<httpRuntime maxRequestLength="102400"/>'), { maxMessageBytes: 30_000_000 }],
  [web('<httpRuntime maxRequestLength="102400"/>') + iis(2e9), { maxMessageBytes: 104_857_600 }],
  [web('<httpRuntime executionTimeout="600"/>'), { receiveTimeoutMs: 600_000 }],
  [
    web('<httpRuntime executionTimeout="9"/><compilation debug="true"/>'),
    { receiveTimeoutMs: 2 ** 31 - 1 },
  ],
])('ASMX with %s has the limits that ASP.NET applied', async (body, expected) => {
  expect((await plan(body, asmxDescription('/A.asmx'))).endpoints[0].limits).toMatchObject(
    expected,
  );
});

it("WCF's quota bounds the streams that it receives, and not those that it sends", async () => {
  const files = contract(
    'IOrders',
    {},
    { Copy: operation({ input: { data: t.stream }, output: t.stream }) },
  );
  const limitsWith = async (attributes, more = '') => {
    const body = model(bindings('basicHttpBinding', '', attributes)) + more;
    const { endpoints } = await plan(body, wcfDescription([basic], { contracts: [files] }));
    return endpoints[0].endpoints[0].limits;
  };
  expect(await limitsWith('maxReceivedMessageSize="4000" sendTimeout="01:00:00"')).toMatchObject({
    maxMessageBytes: 4000,
    maxStreamBytes: 3000,
    streamIdleTimeoutMs: 3_600_000,
    maxResultBytes: 2 ** 31 - 1,
  });
  const large = 'maxReceivedMessageSize="90000000" messageEncoding="Mtom"';
  expect(await limitsWith(large, iis(5e7))).toMatchObject({
    maxMessageBytes: 5e7,
    maxItems: 2 ** 31 - 1,
  });
});

it('a throttled call waits as long as its caller, and a callback for its sendTimeout', async () => {
  const duplex = contract('IOrders', { callback: contract('IBack', {}, {}) }, {});
  const throttling = '<serviceThrottling maxConcurrentCalls="2"/>';
  const body = model(
    bindings('basicHttpBinding', '', 'sendTimeout="00:05:00"') +
      `<behaviors><serviceBehaviors><behavior>${throttling}</behavior></serviceBehaviors></behaviors>`,
  );
  const { services } = await plan(body, wcfDescription([basic], { contracts: [duplex] }));
  expect(services[0].throttles).toMatchObject({
    maxWaitMs: 2 ** 31 - 1,
    callbackTimeoutMs: 300_000,
  });
});
