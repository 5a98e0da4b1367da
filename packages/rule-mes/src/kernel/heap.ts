/** Projects with the least key first: a binary heap. A project is in it at most once. */
export class Heap {
  length: i32 = 0;
  /** By project. A key must not change while its project is in the queue. */
  readonly keys: Float64Array;
  private readonly heap: Int32Array;

  constructor(projectCount: i32) {
    this.keys = new Float64Array(projectCount);
    this.heap = new Int32Array(projectCount);
  }

  /** Infinity if the queue is empty. */
  leastKey(): f64 {
    return this.length > 0 ? this.keys[this.heap[0]] : Infinity;
  }

  push(project: i32): void {
    const heap = this.heap;
    let place = this.length++;
    for (; place > 0; place = (place - 1) >> 1) {
      const parent = heap[(place - 1) >> 1];
      if (this.keys[parent] <= this.keys[project]) break;
      heap[place] = parent;
    }
    heap[place] = project;
  }

  pop(): i32 {
    const heap = this.heap;
    const keys = this.keys;
    const first = heap[0];
    const last = heap[--this.length];
    let place = 0;
    for (let child = 1; child < this.length; child = 2 * place + 1) {
      if (child + 1 < this.length && keys[heap[child + 1]] < keys[heap[child]]) child++;
      if (keys[last] <= keys[heap[child]]) break;
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = last;
    return first;
  }
}
