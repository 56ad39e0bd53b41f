import { HttpException, HttpStatus } from '@nestjs/common';

/** This process has too much of one kind of work waiting. Nothing was done, so the caller can try again. */
export class Overloaded extends HttpException {
  /** `work` is a plural, such as `declarations`. */
  constructor(work: string) {
    super(`Too many ${work} are waiting in this process. Try again shortly.`, HttpStatus.TOO_MANY_REQUESTS);
  }
}
