/** The files in samples/, each with what it shows. A browser cannot list that folder. */
export const SAMPLES = {
  house: 'A house with solar panels and a battery, over a week of prices from a CSV file.',
  car: 'Charging a car that may be taken early.',
  meeting: 'When to leave for a meeting, if no trip takes a sure time.',
  runway: 'Aircraft on one runway, with tables and a family of edges.',
  delivery: "The tutorial's game: when should the van leave?",
  battery: 'A home battery under changing prices, with variables.',
  scheduling: 'Jobs with rewards and deadlines on one machine.',
  maintenance: 'A machine that may break while it runs, with interrupts.',
  'paper-opening': "The paper's first game, whose value has five pieces.",
  'paper-subgame': "A part of the paper's first game, with a cutpoint at 6/19.",
  'paper-memory': 'Min needs memory to get the value.',
  'paper-nraptg': 'Max can approach the value, but not reach it.',
  'paper-limit': 'Not an NRAPTG: Min has no optimal strategy.',
};

/** The data files that a sample reads, which lie beside it. */
export const SAMPLE_DATA: Partial<Record<string, readonly string[]>> = { house: ['house-week.csv'] };
