import fc from 'fast-check';
import { expect, test } from 'vitest';
import { networkFromJson, networkOfReport } from '../../src/network/from-json.js';
import { networkOfArray } from '../../src/network/model.js';
import { readableJson } from '../../src/views/text.js';
import { arrayOfNetwork, networkShapes, parityCascade, randomNetwork } from '../support/networks.js';

const network = parityCascade(5);
const array = arrayOfNetwork(network);

test('any network comes back from its JSON', () => {
  const returns = fc.property(networkShapes, (shape) => {
    const made = randomNetwork(shape);
    expect(networkFromJson(JSON.parse(readableJson(made)))).toEqual(made);
  });
  fc.assert(returns, { seed: 1, numRuns: 30 });
});

test('a report without a network is one of its array', () => {
  expect(networkOfReport(array)).toEqual(networkOfArray(array));
  expect(networkOfReport({ ...array, structure: 'split', network })).toEqual(network);
});

test.each([
  [/report is damaged: its structure is split, but it has no network/, { network: undefined }],
  [/its structure is single, but its network is split/, { structure: 'single' }],
  [/at structure: .* a newer plagen/, { structure: 'tree' }],
  [/network is damaged: .*expected object/, { network: null }],
  [/at nodes\[0\].kind/, { network: { ...network, nodes: [{ kind: 'or' }] } }],
  [/at outputs\[0\]/, { network: { ...network, outputs: [2 ** 32 + 12] } }],
  [
    /node 0: it may read only earlier signals/,
    { network: { ...network, nodes: network.nodes.toReversed() } },
  ],
  [/it has 6 inputs and 1 output, but the macro has 5 inputs/, { network: parityCascade(6) }],
])('a report is refused with %s', (message, change) => {
  const read = () =>
    networkOfReport({ ...array, structure: 'split', network, ...change }, { file: 'r.json' });
  expect(read).toThrow(message);
  expect(read).toThrow(/^r\.json: /);
});
