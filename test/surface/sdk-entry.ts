import type {
  Answer,
  Channel,
  CommandInput,
  TopicMessage,
  VenueEvent as Event,
} from '@parkett/client';

export * from '@parkett/client';

// A generic type shows nothing until it is used.
export type AnswerEvents = { [Op in CommandInput['op']]: Answer<Op>['event'] };
export type TopicMessages = { [Name in Channel]: TopicMessage<Name> };

/** Its fields are all in `Report`, so they are recorded once. */
export type VenueEvent = Event['event'];
