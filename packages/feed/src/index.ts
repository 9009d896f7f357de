export * from './client/feed-client.js';
export * from './client/local-books.js';
export * from './client/transport.js';
export * from './wire/data.js';
export type * from './wire/http.js';
export * from './wire/messages.js';

export * from './records.js';
