import { describe, expect, test } from 'vitest';
import { imported, type Model, reasons, run, valueOf } from '../models.js';

describe('a variable as the price', () => {
  const model = (update: string, guard = 'x >= 2', global = 'int spent = 7;'): Model => ({
    global: `clock x; int n = 4; ${global}`,
    edges: [
      ['s -> u', guard, update],
      ['u -> t', 'n > 0'],
    ],
  });
  const SPENT = { goal: 't', price: 'spent' };

  test.each([
    ['spent += n', '4'],
    ['spent++, spent = 2 + spent - n, spent--', '-2'],
    ['n = 1, spent -= 3 * n, n = 2', '-3'],
    ['spent += n / 3, cost += 50', '1'],
  ])('%s costs %s', (update, value) => expect(valueOf(model(update), SPENT)).toBe(value));

  test('its type and its range do not matter', () => {
    for (const type of ['int[0,1]', 'meta int', 'double'])
      expect(valueOf(model('spent += 9', '', `${type} spent;`), SPENT)).toBe('9');
  });

  test('time is added with --time', () => expect(valueOf(model('spent += n'), { ...SPENT, time: true })).toBe('6'));

  test.each<[string, Model, string]>([
    ["A condition on the price 'spent'", model('spent++', 'spent < 9'), 'spent'],
    ['it can only be added to', model('spent = 0'), 'spent'],
    ["The price 'spent' is used as a number", model('n = spent'), 'spent'],
    ["The name 'spend' is not declared", model('spent++'), 'spend'],
    ['holds one number', model('a[0]++', '', 'int a[2];'), 'a'],
    ['holds one number', model('a[0]++', '', 'int a[2];'), 'a[0]'],
    ['holds one number', model('', '', 'const int K = 1;'), 'K'],
    ["A condition on the price 'x'", model(''), 'x'],
  ])('%s', (message, refused, price) =>
    expect(reasons(refused, { goal: 't', price })).toEqual([expect.stringContaining(message)]),
  );

  test('only what would import is offered, and only where there is no price', () => {
    const global = 'int spent, last, unused, remaining; clock idle;';
    const updates = 'spent += 2, last = n, remaining--, n++';
    expect(run(model(updates, '', global), { goal: 't' })).toMatchObject({ prices: ['spent'] });
    expect(run(model(`${updates}, cost++`, '', global), { goal: 't' })).not.toHaveProperty('prices');
  });

  test("the process's own variable is told from a global one", () => {
    const both = { ...model('spent += 2'), local: 'int spent;' };
    expect(run(both, { goal: 't' })).toMatchObject({ prices: ['P.spent'] });
    expect(valueOf(both, { goal: 't', price: 'P.spent' })).toBe('2');
  });

  test('one of several prices can be picked', () => {
    const several = { ...model('cost += 1', 'x >= 2', 'hybrid clock fuel;'), locations: { s: "fuel' == 3" } };
    expect(run(several, { goal: 't' })).toMatchObject({ kind: 'refused', prices: ['cost', 'fuel'] });
    expect(['cost', 'fuel'].map((price) => valueOf(several, { goal: 't', price }))).toEqual(['1', '6']);
  });
});

describe('control_t*', () => {
  const priced: Model = {
    global: 'clock x; hybrid clock fuel; double d;',
    locations: { s: "fuel' == d && cost' == -5" },
    edges: [['s -> t', 'x >= 3', 'cost += 7, fuel = 0']],
  };

  test.each([': A<> P.t', '(10): A<> P.t', '(2 * 5, 0): A[ true U P.t ]'])('%s asks for time alone', (rest) =>
    expect(valueOf(priced, { goal: `control_t*${rest}` })).toBe('3'),
  );

  test('takes no price', () =>
    expect(reasons(priced, { goal: 'control_t*: A<> P.t', price: 'cost' })).toContainEqual(
      expect.stringContaining('time alone'),
    ));

  test('keeps a variable that only a cost reads', () => {
    const model: Model = { global: 'int n;', edges: [['s -> t', '', 'cost += n']] };
    expect(imported(model, { goal: 'control_t*: A<> P.t' }).text).toContain('var n:');
  });

  test('with a limit gives way to a query without one', () => {
    const model: Model = { edges: [['s -> t', 'x >= 3']], queries: ['control_t*(9, 0): A<> P.t', 'control: A<> P.t'] };
    expect([valueOf(model), valueOf(model, { query: 1 }), valueOf(model, { query: 2 })]).toEqual(['0', '0', '3']);
  });
});

describe('branchpoints', () => {
  const model = (arrow: string, locations: Model['locations'] = {}, ...more: Model['edges']): Model => ({
    global: 'clock x; int n;',
    locations: { s: 'x <= 4', z: 'branchpoint', ...locations },
    edges: [
      [`s ${arrow} z`, 'x >= 2', 'n = 1'],
      ['z -> a', '', 'cost += n, n = 0', { probability: '9' }],
      ['z -> b', '', 'cost += 5, n = 0', { probability: '0' }],
      ['a -> t'],
      ['b -> t'],
      ...more,
    ],
  });

  test.each<[string, Model, string, string]>([
    ["Max picks, whatever a branch's weight", model('->'), 't', '5'],
    ['also after a forced move', model('~>'), 't', '5'],
    ["under E<> the pick is Min's", model('->'), 'E<> P.t', '1'],
    ['no goal holds between an edge and its branch', model('->'), 'n == 1', '+inf'],
    ['nor is the game lost there', model('->'), 'control: A[ n == 0 && (P.s || P.a || P.b) U P.t ]', '5'],
    ["a target's invariant disables a branch", model('->', { b: 'x <= 1' }), 't', '1'],
    [
      'an edge with no enabled branch is disabled',
      model('~>', { a: 'x <= 1', b: 'n > 0' }, ['s -> t', 'x == 4', 'cost += 2']),
      't',
      '2',
    ],
    [
      'and so does not spare Max a forced move',
      model('->', { a: 'x <= 1', b: 'x <= 1' }, ['s ~> t', '', 'cost += 3']),
      't',
      '3',
    ],
  ])('%s', (_, branching, goal, value) => expect(valueOf(branching, { goal })).toBe(value));

  test('one is no goal', () =>
    expect(run(model('->'))).toEqual({ kind: 'need-goal', locations: ['P.t', 'P.s', 'P.a', 'P.b'] }));
});
