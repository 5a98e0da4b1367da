import type { JSX } from 'preact';
import type { Job } from '../use-work.js';

/** An option's error names its flag, which is a field here. */
export function withoutFlags(message: string): string {
  return message
    .replace('--preset file', 'the file’s own rule')
    .replace(/--([a-z][a-z\d-]+)/g, (_, flag: string) => flag.replaceAll('-', ' '));
}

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
        <span>Cancelled.</span>
        <button onClick={retry}>Run again</button>
      </p>
    );
  if (status !== 'running') return null;
  return (
    <p class="notice working">
      <progress aria-label={label} />
      <span>{message ?? `${label}…`}</span>
      <button onClick={cancel}>Cancel</button>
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
