import type { JSX } from 'preact';
import { say, withoutFlags } from '../language.js';
import type { Job } from '../use-work.js';

/** Progress with a way to cancel, or an error, in the place where the result would be. */
export function Status({ job, label }: { job: Job<unknown>; label: string }): JSX.Element | null {
  const { status, message, cancel, retry } = job;
  if (status === 'failed')
    return (
      <p class="notice error" role="alert">
        {withoutFlags(message ?? '')}
      </p>
    );
  if (status === 'cancelled')
    return (
      <p class="notice" role="status">
        <span>{say('app.cancelled')}</span>
        <button onClick={retry}>{say('app.runAgain')}</button>
      </p>
    );
  if (status !== 'running') return null;
  return (
    <p class="notice working">
      <progress aria-label={label} />
      <span>{message ?? `${label}…`}</span>
      <button onClick={cancel}>{say('app.cancel')}</button>
    </p>
  );
}

/** A section from `@pb/report`, which has escaped all users' text. */
export function Section({
  job,
  label,
  markup,
}: {
  job: Job<unknown>;
  label: string;
  markup?: string;
}): JSX.Element {
  return (
    <div class="section" aria-busy={job.status === 'running'}>
      <Status job={job} label={label} />
      <div class="fades" dangerouslySetInnerHTML={{ __html: markup ?? '' }} />
    </div>
  );
}
