import type {
  Answer,
  Constants,
  Moment,
  PlayPoint,
  PlayScript,
  Points,
  Question,
  StateInfo,
  Zoom,
} from '../../../server/src/protocol.js';
import { host } from './host.js';

export const TABS = {
  timeline: 'Timeline',
  policy: 'Policy',
  values: 'Values',
  whatIf: 'What if',
  graph: 'Graph',
} as const;

/** All that the user has chosen in one game. */
export interface Choices {
  readonly tab: keyof typeof TABS;
  readonly exact: boolean;

  /** The selection, which Policy, Values and Graph share. A play never changes it. */
  readonly state: StateInfo | undefined;
  /** The declaration of one of the state's edges. */
  readonly origin: number | undefined;
  readonly moment: Moment;
  readonly zoom: Zoom;

  readonly play: PlayScript;
  readonly point: PlayPoint | undefined;
  readonly playZoom: Zoom;

  readonly down: string | undefined;
  /** While the state that was `picked` in the map is selected, the rows stay those `around` an earlier one. */
  readonly rows: { readonly around: string; readonly picked: string } | undefined;
  /** States that are drawn beside the selected one. */
  readonly kept: readonly StateInfo[];
  readonly showEdges: boolean;
  readonly showCycle: boolean;
  readonly unfolded: boolean;
  readonly graphFollowsPlay: boolean;
  readonly constants: Constants;
  readonly range: ({ readonly constant: string } & Points) | undefined;
}

export interface ViewProps {
  readonly overview: Answer<'overview'>;
  readonly choices: Choices;
  readonly change: (changes: Partial<Choices>) => void;
  readonly state: StateInfo;
  /** Makes a state the selected one, and shows it in the source. */
  readonly select: (state: StateInfo, origin?: number) => void;
}

const FRESH: Choices = {
  tab: 'timeline',
  exact: false,
  state: undefined,
  origin: undefined,
  moment: '0',
  zoom: [0, 1],
  play: { at: '0', epsilon: '1/100', user: 'watch', inputs: [] },
  point: undefined,
  playZoom: [0, 1],
  down: undefined,
  rows: undefined,
  kept: [],
  showEdges: false,
  showCycle: false,
  unfolded: false,
  graphFollowsPlay: false,
  constants: {},
  range: undefined,
};

const MOST_GAMES = 20;

/** The panel reads `uri` when the window is opened again. */
interface Saved {
  readonly uri: string;
  /** The latest first. */
  readonly games?: readonly (readonly [uri: string, choices: Choices])[];
}

function savedGames(): NonNullable<Saved['games']> {
  return (host.getState() as Saved | undefined)?.games ?? [];
}

export function loadChoices(uri: string): Choices {
  return { ...FRESH, ...savedGames().find(([own]) => own === uri)?.[1] };
}

/** Each game comes back as it was left, after a look at another or a restart. */
export function saveChoices(uri: string, choices: Choices): void {
  const others = savedGames().filter(([own]) => own !== uri);
  host.setState({ uri, games: [[uri, choices], ...others.slice(0, MOST_GAMES - 1)] } satisfies Saved);
}

/** Which map of the policy is shown for the selected state. */
export function mapOf({ down, rows }: Choices, state: string): Question<'policyRows'> {
  return { state: rows?.picked === state ? rows.around : state, down };
}

/** Where the play is looked at: the start of a best play, and the present of one's own. */
export function pointOf({ point, play }: Choices): PlayPoint {
  return point ?? (play.user === 'watch' ? 'start' : 'end');
}

/** The choices for a play that starts anew. */
export function restarted({ play }: Choices, changes: Partial<PlayScript>): Partial<Choices> {
  return { play: { ...play, ...changes, inputs: [] }, point: undefined, playZoom: [0, 1] };
}
