// What every order of the benchmarks is entered with.

export const ACCOUNT = 'P' as const;
/** Each of them limits both sides of every member. */
export const SETTERS = ['exchange', 'clearer', 'member'] as const;
/** More than any run can use, so that each order is checked and none is refused. */
export const LIMIT = '1000000000000000';
