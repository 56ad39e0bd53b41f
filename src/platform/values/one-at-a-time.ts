/** Runs tasks one after another, in the order of their arrival. */
export class OneAtATime {
  private last: Promise<unknown> = Promise.resolve();

  run<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(task);
    // It keeps no result, which could be large.
    this.last = result.then(ignore, ignore);
    return result;
  }
}

function ignore(): void {}
