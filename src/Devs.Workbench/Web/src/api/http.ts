/** A refusal by the server, with its sentence for the user. The status is 0 if the server did not answer. */
export class ApiError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export async function send<T>(method: string, path: string, body?: unknown): Promise<T> {
  const content = body !== undefined && { headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(path, { method, ...content }).catch(() => {
    throw new ApiError(0, "The workbench does not answer. Is devs-workbench still running?");
  });

  const isJson = response.headers.get("Content-Type")?.includes("json");
  const answer = isJson ? await response.json() : undefined;
  if (!response.ok) throw new ApiError(response.status, answer?.error ?? response.statusText);
  return answer;
}

export const get = <T>(path: string) => send<T>("GET", path);

export const post = <T>(path: string, body?: unknown) => send<T>("POST", path, body);

/** What to tell the user of something that was thrown. */
export const messageOf = (fault: unknown) => (fault instanceof Error ? fault.message : String(fault));
