import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Answer, QueryKind, Question } from '../../server/src/protocol.js';
import { ask } from './host.js';

export interface Reply<Kind extends QueryKind> {
  /** The last answer stays while the next is on its way, so nothing flickers. */
  readonly answer?: Answer<Kind>;
  readonly error?: string;
  readonly busy: boolean;
}

/** Keeps one question in flight. Those that come up meanwhile are dropped, but for the latest. */
export function useQuery<Kind extends QueryKind>(
  kind: Kind,
  question: Question<Kind> | undefined,
  revision: number,
): Reply<Kind> {
  const key = question && revision > 0 ? JSON.stringify([revision, question]) : undefined;
  const [reply, setReply] = useState<{ key?: string; answer?: Answer<Kind>; error?: string }>({});
  const inFlight = useRef(false);
  useLayoutEffect(() => {
    if (!question || key === undefined || key === reply.key || inFlight.current) return;
    inFlight.current = true;
    void ask(kind, question)
      .then(
        (answer) => ({ answer }),
        (error: Error) => ({ error: error.message }),
      )
      .then((outcome) => {
        inFlight.current = false;
        setReply({ key, ...outcome });
      });
  }, [key, reply]);
  return key === undefined ? { busy: false } : { ...reply, busy: key !== reply.key };
}

export function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return [element, width];
}
