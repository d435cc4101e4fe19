/** What each keyword and function means, in Markdown. */
export const KEYWORD_HELP: ReadonlyMap<string, string> = new Map(
  Object.entries({
    game: '`game NAME` gives the game a title.',
    clock:
      '`clock NAME <= BOUND` names the one clock. The bound is added to every guard, and values are functions on [0, BOUND].',
    const:
      '`const NAME = EXPR` is an exact rational, a table such as `[3, 1, 2]`, or a text. `ptg solve -D NAME=VALUE` overrides it.',
    var: '`var NAME: LOW..HIGH = FIRST` is a bounded integer. A state is a location with values for the variables. `var NAME[N]: …` declares N of them.',
    def: '`def NAME = EXPR` or `def NAME(p, q) = EXPR` names a number or a condition. It is worked out where it is used, and may read variables and the clock.',
    min: '`min NAME` is a location of Min, who picks a delay and an edge, and wants to reach a final location cheaply.',
    max: '`max NAME` is a location of Max, who picks a delay and an edge, and wants the cost high, or play never to end.',
    final: '`final NAME` is a target. Play ends there, and Min pays its `cost`.',
    rate: '`rate EXPR` is what Min pays for each unit of time in this location, or on the way of this edge. It may change with the clock in steps. A negative rate earns money. The default is 0, and on an edge the rate of its source.',
    urgent: '`urgent` means that no time may pass in this location.',
    initial: '`initial` marks where play starts. Without a mark, that is the first location that is not final.',
    invariant: '`invariant COND` bounds the clock from above here. An edge needs it to hold at both of its ends.',
    when: '`when COND` is the guard: the edge can be taken only while it holds.',
    cost: '`cost EXPR` is what Min pays for taking this edge, or for ending in this final location. The default is 0.',
    do: '`do NAME := EXPR, …` sets variables, from left to right. The clock can only be reset to 0.',
    by: '`by max` lets Max take this edge at any moment while Min waits, up to and including the one that Min chose.',
    for: '`for i in A..B` makes an edge for each whole number from A to B. More ranges may follow commas.',
    takes:
      '`takes D` or `takes [A, B]` makes the edge take time. Max picks the duration, and to arrive too late costs +inf.',
    missing:
      '`missing: skip` leaves out the rows whose cell is empty or a mark such as N/A, and `missing: 0` fills them.',
    skip: '`missing: skip` leaves out the rows that have no number, which moves the later ones up.',
    decimal: '`decimal: ","` or `decimal: "."` settles the decimal sign of a data file.',
    in: '`x in (1, 2]` is an interval: a round bracket leaves its end out, and a square one has it. `i in 0..3` is a range of whole numbers, with both ends.',
    inf: '`inf` is the open upper end of an interval, as in `x in [1, inf)`.',
    'min(': '`min(a, b)` is the lesser number, and `min(i in A..B: EXPR)` the least over a range.',
    'max(': '`max(a, b)` is the greater number, and `max(i in A..B: EXPR)` the greatest over a range.',
    'abs(': '`abs(a)` is the number without its sign.',
    'floor(': '`floor(a)` is the greatest whole number that is at most `a`.',
    'ceil(': '`ceil(a)` is the least whole number that is at least `a`.',
    'len(': '`len(T)` is the number of entries of a table or an array. Its indices are 0 to `len(T) - 1`.',
    'sum(': '`sum(i in A..B: EXPR)` adds EXPR up over the whole numbers from A to B. With none, it is 0.',
    'all(': '`all(i in A..B: COND)` holds if COND does for every whole number from A to B.',
    'any(': '`any(i in A..B: COND)` holds if COND does for some whole number from A to B.',
    'column(':
      '`column("FILE", "HEADER")` is the table of the numbers under a header in a CSV file. The path is relative to this file.',
    'matrix(': '`matrix("FILE")` is the table of all rows of numbers in a file. `M[i][j]` is an entry.',
  }),
);
