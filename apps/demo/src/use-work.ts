import { useEffect, useRef, useState } from 'preact/hooks';
import { Engine, type Work } from './engine.js';
import { spoken } from './language.js';

const engine = new Engine();

interface State<Result> {
  readonly status: 'idle' | 'running' | 'done' | 'failed' | 'cancelled';
  /** While work runs, the result before it. */
  readonly result?: Result;
  /** Progress, or the error. */
  readonly message?: string;
}

export interface Job<Result> extends State<Result> {
  readonly cancel: () => void;
  readonly retry: () => void;
}

/** Runs work in the worker whenever its key changes, and not at all without one. */
export function useWork<Result>(key: unknown, work: Work<Result>): Job<Result> {
  const [state, setState] = useState<State<Result> & { id?: string }>({ status: 'idle' });
  const [attempt, setAttempt] = useState(0);
  const controller = useRef<AbortController>();
  const id = key === undefined ? undefined : JSON.stringify([key, attempt, spoken().code]);

  useEffect(() => {
    if (id === undefined) return undefined;
    const own = (controller.current = new AbortController());
    const update = (next: State<Result>): void => {
      if (!own.signal.aborted)
        setState(({ result }) => ({ id, ...(next.status === 'running' && { result }), ...next }));
    };
    engine
      .run(work, own.signal, (message) => update({ status: 'running', message }))
      .then((result) => update({ status: 'done', result }))
      .catch((error: unknown) => update({ status: 'failed', message: (error as Error).message }));
    return () => own.abort();
  }, [id]);

  return {
    ...(id === undefined
      ? { status: 'idle' }
      : id === state.id
        ? state
        : { status: 'running', result: state.result }),
    cancel() {
      controller.current?.abort();
      setState({ id, status: 'cancelled' });
    },
    retry: () => setAttempt(attempt + 1),
  };
}
