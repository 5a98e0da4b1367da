/** One way in which an election is not as Pabulib's checker wants it. */
export interface Remark {
  /** What the checker would refuse. */
  readonly fault: string;
  /** What is done about it when the file is written. Without it, the file cannot be written. */
  readonly remedy?: string;
  /** The META key, the project or the voter that it is about. */
  readonly key?: string;
  readonly project?: number;
  readonly voter?: number;
}

export const isWhole = (text: string): boolean => /^\d+$/.test(text);
export const isDecimal = (text: string): boolean => /^\d+(\.\d+)?$/.test(text);

export function tightList(text: string): string {
  return text
    .split(',')
    .map((item) => item.trim())
    .join();
}
