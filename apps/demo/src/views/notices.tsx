import type { JSX } from 'preact';
import type { Notice, Remedy } from '../protocol.js';

/** All errors, and then the warnings, each with buttons for what it proposes. */
export function Notices({
  notices,
  onRemedy,
}: {
  notices: readonly Notice[];
  onRemedy: (remedy: Remedy) => void;
}): JSX.Element {
  const lines = (areErrors: boolean): JSX.Element[] =>
    notices
      .filter(({ isError }) => isError === areErrors)
      .map(({ parts }, k) => (
        <p key={k}>
          {parts.map((part) =>
            typeof part === 'string' ? (
              part
            ) : (
              <button onClick={() => onRemedy(part)}>{part.label}</button>
            ),
          )}
        </p>
      ));
  const [errors, warnings] = [lines(true), lines(false)];
  return (
    <>
      {errors.length > 0 && (
        <div class="notice listed error" role="alert" tabIndex={0}>
          {errors}
        </div>
      )}
      {warnings.length > 0 && (
        <div class="notice listed" role="status" tabIndex={0}>
          {warnings}
        </div>
      )}
    </>
  );
}
