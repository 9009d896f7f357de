import { Rejection, traitsOf, type Command } from '@parkett/schema';

/** What the operator of a test venue has told it to do to a member's next commands. */
export class PlantedFaults {
  throttles = 0;
  lostAnswers = 0;

  /** Adapters send a `sync` of their own, which the member would not see fail. */
  refuse({ op }: Command): Rejection | undefined {
    if (this.throttles === 0 || op === 'stop' || op === 'sync') return undefined;
    this.throttles--;
    return new Rejection(
      'throttled',
      "the test venue's operator has throttled this command; slow down",
    );
  }

  losesAnswerTo({ op }: Command): boolean {
    if (this.lostAnswers === 0 || traitsOf(op).query) return false;
    this.lostAnswers--;
    return true;
  }
}
