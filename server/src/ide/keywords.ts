/** What each keyword and function means, in Markdown. */
export const KEYWORD_HELP: ReadonlyMap<string, string> = new Map(
  Object.entries({
    game: '`game NAME` gives the game a title.',
    clock:
      '`clock NAME <= BOUND` names the one clock. The bound is added to every guard, and values are functions on [0, BOUND].',
    const: '`const NAME = EXPR` is an exact rational constant. `ptg solve -D NAME=VALUE` overrides it.',
    var: '`var NAME: LOW..HIGH = FIRST` is a bounded integer. A state is a location with values for the variables.',
    min: '`min NAME` is a location of Min, who picks a delay and an edge, and wants to reach a final location cheaply.',
    max: '`max NAME` is a location of Max, who picks a delay and an edge, and wants the cost high, or play never to end.',
    final: '`final NAME` is a target. Play ends there, and Min pays its `cost`.',
    rate: '`rate EXPR` is what Min pays for each unit of time in this location. A negative rate earns money. The default is 0.',
    urgent: '`urgent` means that no time may pass in this location.',
    initial: '`initial` marks where play starts. Without a mark, that is the first location that is not final.',
    invariant: '`invariant COND` bounds the clock from above here. An edge needs it to hold at both of its ends.',
    when: '`when COND` is the guard: the edge can be taken only while it holds.',
    cost: '`cost EXPR` is what Min pays for taking this edge, or for ending in this final location. The default is 0.',
    do: '`do NAME := EXPR, …` sets variables, from left to right. The clock can only be reset to 0.',
    by: '`by max` lets Max take this edge at any moment while Min waits, up to and including the one that Min chose.',
    in: '`x in (1, 2]` is an interval: a round bracket leaves its end out, and a square one has it.',
    inf: '`inf` is the open upper end of an interval, as in `x in [1, inf)`.',
    'min(': '`min(a, b)` is the lesser number.',
    'max(': '`max(a, b)` is the greater number.',
    'abs(': '`abs(a)` is the number without its sign.',
    'floor(': '`floor(a)` is the greatest whole number that is at most `a`.',
    'ceil(': '`ceil(a)` is the least whole number that is at least `a`.',
  }),
);
