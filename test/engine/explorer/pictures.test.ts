import { expect, test } from 'vitest';
import { elementsOf, exploring, sample, textsOf } from '../../support/explorer.js';

const WHOLE = { zoom: [0, 1], width: 600 };
const labelsOf = (picture, name) => elementsOf(picture, name).map(({ attributes }) => attributes['aria-label']);

test('the map has a row to each location, and each stretch says its move', () => {
  const { picture, left, right } = exploring(sample('delivery'))('policy', { state: 'depot', ...WHOLE });
  expect(textsOf(picture, 'row')).toEqual(['depot', 'road (Max)', 'jam', 'parked']);
  expect(textsOf(picture, 'caption').slice(0, 4)).toEqual(['wait, then leave', 'leave', '→ jam', 'detour']);
  // The van leaves on [7/4, 3], whose middle is 19/24 of the way.
  expect(elementsOf(picture, 'caption')[1].attributes.x).toBeCloseTo(left + ((right - left) * 19) / 24, 1);
});

test("with variables, the rows are one variable's values, or the locations", () => {
  const ask = exploring(sample('maintenance'));
  const state = 'running(services=1)';
  expect(ask('policyRows', { state })).toMatchObject({ down: 'services', choices: ['services', ''] });
  expect(textsOf(ask('policy', { state, ...WHOLE }).picture, 'row')).toEqual(['4', '3', '2', '1', '0']);
  expect(ask('policyRows', { state, down: '' }).states.map(({ name }) => name)).toEqual([state, 'broken(services=1)']);
});

test('the graph is the model as it was written, and the states on request', () => {
  const ask = exploring(
    sample('maintenance').replace('services < 4 cost SERVICE', 'services /* so far */ < 4 cost SERVICE'),
  );
  const graph = (unfolded) => ask('graph', { state: 'running(services=1)', at: '0', cycle: false, unfolded }).picture;
  expect(elementsOf(graph(false), 'state')).toHaveLength(3);
  expect(labelsOf(graph(false), 'best')[0]).toMatch(
    /^running to running, service, when services < 4, cost SERVICE, do /,
  );
  expect(elementsOf(graph(true), 'state')).toHaveLength(15);
  expect(labelsOf(graph(true), 'selected')).toEqual([expect.stringContaining('running(services=1), Min, value -38')]);
});

test('the graph shows the cycle that makes a game no NRAPTG', () => {
  const { picture, hasCycle } = exploring(sample('paper-limit'))('graph', {
    state: 'l0',
    at: '0',
    cycle: true,
    unfolded: false,
  });
  expect(hasCycle).toBe(true);
  expect(labelsOf(picture, 'cycle').map((label) => label.split(',')[0])).toEqual(['l0 to l1', 'l1 to l0']);
});

test('the read-out gives each edge against the best', () => {
  const { rows } = exploring(sample('delivery'))('readout', { states: ['road'], edges: true, at: '1' });
  expect(rows.map((row) => Object.values(row).join('|'))).toEqual([
    'road|18|go to jam now',
    '→ jam|18|the same',
    'detour|12|6 less',
  ]);
});
