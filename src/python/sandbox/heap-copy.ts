import type { Exports } from './boot.ts';

/**
 * The live parts of Python's memory: its static data, and all from the stack pointer to the end
 * of what has been allocated. The free stack between them is a third of the whole, and is left out.
 */
export class HeapCopy {
  readonly #c: Exports;
  readonly #stack: number;
  readonly #statics: Uint8Array;
  #rest = new Uint8Array();

  constructor(exports: Exports) {
    this.#c = exports;
    this.#stack = exports.emscripten_stack_get_current();
    this.#statics = new Uint8Array(exports.emscripten_stack_get_end());
    this.renew();
  }

  renew(): void {
    const memory = new Uint8Array(this.#c.memory.buffer);
    const rest = memory.subarray(this.#stack, this.#c.sbrk(0));
    this.#statics.set(memory.subarray(0, this.#statics.length));
    if (rest.length === this.#rest.length) this.#rest.set(rest);
    else this.#rest = rest.slice();
  }

  restore(): void {
    this.#c._emscripten_stack_restore(this.#stack);
    const memory = new Uint8Array(this.#c.memory.buffer);
    memory.fill(0, this.#stack + this.#rest.length, this.#c.sbrk(0));
    memory.set(this.#statics);
    memory.set(this.#rest, this.#stack);
  }
}
