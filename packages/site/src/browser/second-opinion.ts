// The worker that runs a site's `recount.mjs`. It brings nothing of the engine.
import type { Opinion, OpinionRequest } from './requests.js';

interface Script {
  readonly recount: (site: {
    read(path: string): Promise<ArrayBuffer | undefined>;
    print(line: string): void;
    everyStep: boolean;
  }) => Promise<Opinion['code']>;
}

async function load(address: URL): Promise<ArrayBuffer | undefined> {
  const response = await fetch(address);
  return response.ok ? response.arrayBuffer() : undefined;
}

async function opinionOn({ root, absent, everyStep }: OpinionRequest): Promise<Opinion> {
  // Browsers hash only for pages that came over HTTPS.
  if (!isSecureContext) throw new Error('no SHA-256');
  const { recount } = (await import(`${root}assets/recount.js`)) as Script;
  // Each file is loaded once, so that the bytes which are hashed are those which are counted.
  const files = new Map(
    absent.map((path) => [path, Promise.resolve<ArrayBuffer | undefined>(undefined)]),
  );
  function read(path: string): Promise<ArrayBuffer | undefined> {
    const bytes = files.get(path) ?? load(new URL(path, root));
    files.set(path, bytes);
    return bytes;
  }
  const lines: string[] = [];
  return { code: await recount({ read, print: (line) => lines.push(line), everyStep }), lines };
}

onmessage = ({ data, ports: [port] }: MessageEvent<OpinionRequest>): void => {
  opinionOn(data).then(
    (value) => port.postMessage(value),
    () => port.postMessage(undefined),
  );
};
