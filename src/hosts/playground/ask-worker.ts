/** For the workers that read and write files. They answer with text only to say what went wrong. */
export function askerOf<Request>(worker: Worker): <Answer>(request: Request) => Promise<Answer> {
  // The script can fail to load before anything is asked.
  const unloaded = new Promise<string>((resolve) => {
    worker.onerror = () => resolve("The part that handles files could not be loaded. Check your connection.");
  });
  return async <Answer>(request: Request) => {
    const answered = new Promise<Answer | string>((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
    worker.postMessage(request);
    const answer = await Promise.race([answered, unloaded]);
    if (typeof answer === "string") throw new Error(answer);
    return answer;
  };
}
