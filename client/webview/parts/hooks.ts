import { createContext, type RefObject } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Answer, QueryKind, Question } from '../../../server/src/protocol.js';
import { ask } from './host.js';

/** What every answer depends on. There is nothing to ask about at revision 0. */
export const Basis = createContext({ revision: 0, exact: false });

/** Hears when a query starts (1) and stops (-1) to show an answer about earlier values. */
export const Lag = createContext<(change: 1 | -1) => void>(() => undefined);

export interface Reply<Kind extends QueryKind> {
  /** The last answer stays while the next is on its way, so nothing flickers. */
  readonly answer?: Answer<Kind>;
  readonly error?: string;
  readonly busy: boolean;
}

/**
 * Keeps one question in flight. Those that come up meanwhile are dropped, but for the latest.
 * A new `round` asks the same question again.
 */
export function useQuery<Kind extends QueryKind>(
  kind: Kind,
  question: Question<Kind> | undefined,
  round = 0,
): Reply<Kind> {
  const { revision, exact } = useContext(Basis);
  const key = question && revision > 0 ? JSON.stringify([revision, exact, round, question]) : undefined;
  const [reply, setReply] = useState<{ key?: string; revision?: number; answer?: Answer<Kind>; error?: string }>({});
  const inFlight = useRef(false);
  useLayoutEffect(() => {
    if (!question || key === undefined || key === reply.key || inFlight.current) return;
    inFlight.current = true;
    void ask(kind, question, exact)
      .then(
        (answer) => ({ answer }),
        (error: Error) => ({ error: error.message }),
      )
      .then((outcome) => {
        inFlight.current = false;
        setReply({ key, revision, ...outcome });
      });
  }, [key, reply]);
  const lag = useContext(Lag);
  const lags = key !== undefined && reply.answer !== undefined && reply.revision !== revision;
  useLayoutEffect(() => {
    if (!lags) return undefined;
    lag(1);
    return () => lag(-1);
  }, [lags]);
  return key === undefined ? { busy: false } : { ...reply, busy: key !== reply.key };
}

/**
 * For what the user does by key or button, where each step starts from the last one's answer. The steps run in
 * order, each on the latest props, so that none is lost however quick the user is.
 */
export function useSteps<Props>(props: Props): {
  run: (step: (props: Props) => Promise<void>) => void;
  error: string | undefined;
  busy: boolean;
} {
  const latest = useRef(props);
  latest.current = props;
  const queue = useRef(Promise.resolve());
  const [error, setError] = useState<string>();
  const [waiting, setWaiting] = useState(0);
  const run = (step: (props: Props) => Promise<void>): void => {
    setWaiting((count) => count + 1);
    queue.current = queue.current
      .then(() => step(latest.current))
      .then(
        () => setError(undefined),
        (failure: Error) => setError(failure.message),
      )
      .then(() => setWaiting((count) => count - 1))
      // The page is drawn anew in between.
      .then(() => new Promise((resolve) => setTimeout(resolve)));
  };
  return { run, error, busy: waiting > 0 };
}

const NARROWEST = 240;

/** The width is 0 until it is known. */
export function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width > 0) setWidth(Math.max(NARROWEST, Math.floor(contentRect.width)));
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return [element, width];
}
