// The files of a folder that was chosen or dropped.
const isWanted = ({ name }: File): boolean => /^[^.~].*\.(pb|csv|tsv|txt|xlsx|json)$/i.test(name);

/** Its elections with any regulation, as a published site has them among other files; or else all its tables. */
export function filesOfFolder(all: readonly File[]): File[] {
  const elections = all.filter(({ name }) => /^[^.].*\.pb$/i.test(name));
  if (elections.length === 0) return all.filter(isWanted);
  const named = (file: File, k: number): File =>
    elections.some(({ name }, other) => other !== k && name === file.name)
      ? new File([file], `${k + 1}-${file.name}`)
      : file;
  return [...elections.map(named), ...all.filter(({ name }) => /^regulation.*\.json$/i.test(name))];
}

async function filesBelow(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile)
    return [
      await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
    ];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const entries: FileSystemEntry[] = [];
  for (
    let more;
    (more = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    )).length > 0;
  )
    entries.push(...more);
  return (
    await Promise.all(entries.sort((a, b) => (a.name < b.name ? -1 : 1)).map(filesBelow))
  ).flat();
}

export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const dropped = [...items]
    .filter(({ kind }) => kind === 'file')
    .map((item, k) => ({ entry: item.webkitGetAsEntry(), file: files[k] }));
  const lists = dropped.map(async ({ entry, file }) =>
    entry?.isDirectory ? filesOfFolder(await filesBelow(entry)) : [file],
  );
  return (await Promise.all(lists)).flat();
}
