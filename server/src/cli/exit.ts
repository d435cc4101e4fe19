export const enum Status {
  Done = 0,
  Errors = 1,
  WrongCall = 2,
  Refused = 3,
}

/** Ends the command. A message, if there is one, has not been shown yet. */
export class Exit extends Error {
  constructor(
    readonly status: Status,
    message = '',
  ) {
    super(message);
  }
}
