import type { Note } from '../errors/file-error.js';

/** A sheet that was sorted by another column has sound rows, but its cancels precede its orders. */
export class TimeOrder {
  private last: number | undefined;
  private noted = false;

  constructor(private readonly note: Note) {}

  see(time: number, line: number): void {
    // Days that were joined go back too, so this is no reason to refuse the file.
    if (this.last !== undefined && time < this.last && !this.noted) {
      this.noted = true;
      this.note(line, 'the time goes back; rows are played in file order, so was it sorted anew?');
    }
    this.last = time;
  }
}
