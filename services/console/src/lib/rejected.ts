/** The venue's refusal of a command or a request, as opposed to a failure to reach it. */
export class Rejected extends Error {
  constructor(
    message: string,
    readonly reason: string | undefined,
  ) {
    super(message);
  }
}
