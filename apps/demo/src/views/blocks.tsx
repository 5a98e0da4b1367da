import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';

const BLOCK = 40;

/** So many blocks are always drawn, which is all of most elections. */
const ALWAYS = 3;

/** The rows of a table in blocks, of which only those near the screen are drawn. */
export function Blocks<Row>({
  rows,
  draw,
}: {
  rows: readonly Row[];
  draw: (row: Row) => JSX.Element;
}): JSX.Element {
  return (
    <>
      {Array.from({ length: Math.ceil(rows.length / BLOCK) }, (_, k) => {
        const own = rows.slice(k * BLOCK, (k + 1) * BLOCK);
        return k < ALWAYS ? (
          <tbody key={k}>{own.map(draw)}</tbody>
        ) : (
          <Block key={k} count={own.length} draw={() => own.map(draw)} />
        );
      })}
    </>
  );
}

function Block({ count, draw }: { count: number; draw: () => JSX.Element[] }): JSX.Element {
  const body = useRef<HTMLTableSectionElement>(null);
  // While it is not drawn: the height that it last had for each row, or a guess.
  const [rowHeight, setRowHeight] = useState<number | undefined>(45);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => {
        const { isIntersecting, boundingClientRect } = entries[entries.length - 1];
        setRowHeight(isIntersecting ? undefined : boundingClientRect.height / count);
      },
      { rootMargin: '100% 0px' },
    );
    observer.observe(body.current as Element);
    return () => observer.disconnect();
  }, [count]);
  return (
    <tbody ref={body}>
      {rowHeight === undefined ? (
        draw()
      ) : (
        <tr aria-hidden="true" style={{ height: count * rowHeight }} />
      )}
    </tbody>
  );
}
