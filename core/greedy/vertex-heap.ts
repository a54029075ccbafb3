const ABSENT = -1;

/** A max-heap of vertices whose priorities can change. Ties go to the lower vertex. */
export class VertexHeap {
  size = 0;
  private readonly vertices: Uint32Array;
  /** By place in the heap, not by vertex, so that sifting reads memory that lies together. */
  private readonly priorities: Float64Array;
  private readonly places: Int32Array;

  constructor(capacity: number) {
    this.vertices = new Uint32Array(capacity);
    this.priorities = new Float64Array(capacity);
    this.places = new Int32Array(capacity).fill(ABSENT);
  }

  has(vertex: number): boolean {
    return this.places[vertex] !== ABSENT;
  }

  push(vertex: number, priority: number): void {
    this.settle(this.size++, vertex, priority);
  }

  pop(): number {
    const top = this.vertices[0];
    this.remove(top);
    return top;
  }

  remove(vertex: number): void {
    const place = this.places[vertex];
    this.places[vertex] = ABSENT;
    if (place < --this.size) this.settle(place, this.vertices[this.size], this.priorities[this.size]);
  }

  /** Adds `change` to the priority of a vertex in the heap. */
  adjust(vertex: number, change: number): void {
    const place = this.places[vertex];
    this.settle(place, vertex, this.priorities[place] + change);
  }

  private settle(start: number, vertex: number, priority: number): void {
    let place = start;
    while (place > 0 && !this.outranks((place - 1) >> 1, vertex, priority)) {
      place = this.pull((place - 1) >> 1, place);
    }
    for (let child = 2 * place + 1; place >= start && child < this.size; child = 2 * place + 1) {
      if (child + 1 < this.size && this.outranks(child + 1, this.vertices[child], this.priorities[child]))
        child++;
      if (!this.outranks(child, vertex, priority)) break;
      place = this.pull(child, place);
    }
    this.put(place, vertex, priority);
  }

  private outranks(place: number, vertex: number, priority: number): boolean {
    const own = this.priorities[place];
    return own > priority || (own === priority && this.vertices[place] < vertex);
  }

  private pull(from: number, to: number): number {
    this.put(to, this.vertices[from], this.priorities[from]);
    return from;
  }

  private put(place: number, vertex: number, priority: number): void {
    this.vertices[place] = vertex;
    this.priorities[place] = priority;
    this.places[vertex] = place;
  }
}
