import type { Constants, Moment, PlayInput, PlaySetup, StateInfo, Zoom } from '../../server/src/protocol.js';

export const TABS = { values: 'Values', graph: 'Graph', play: 'Play', whatIf: 'What if' } as const;

/** All that the user has chosen. It is saved, so the page comes back as it was. */
export interface Choices {
  readonly uri: string;
  readonly tab: keyof typeof TABS;
  /** The first is the one that every view is about. The others are drawn beside it. */
  readonly states: readonly Pick<StateInfo, 'name' | 'location'>[];
  readonly edge: number | undefined;
  readonly moment: Moment;
  readonly zoom: Zoom;
  readonly showEdges: boolean;
  readonly showCycle: boolean;
  readonly user: PlaySetup['user'];
  readonly epsilon: string;
  /** A play belongs to one start and one set of values. */
  readonly play:
    | { readonly from: string; readonly at: string; readonly revision: number; readonly inputs: readonly PlayInput[] }
    | undefined;
  readonly constants: Constants;
}

export function freshChoices(uri: string): Choices {
  return {
    uri,
    tab: 'values',
    states: [],
    edge: undefined,
    moment: '0',
    zoom: [0, 1],
    showEdges: false,
    showCycle: false,
    user: 'min',
    epsilon: '1/100',
    play: undefined,
    constants: {},
  };
}

export interface ViewProps {
  readonly choices: Choices;
  readonly change: (changes: Partial<Choices>) => void;
  /** Makes a state the one that every view is about, and shows it in the source. */
  readonly select: (state: Choices['states'][number], edge?: number) => void;
  readonly revision: number;
  readonly clock: string;
}
