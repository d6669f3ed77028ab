// Requests to the server. Each gives an answer, which has `error` if it failed.
const API = new URL("../api/", import.meta.url);
const MAX_REQUEST_BYTES = 8_000_000;
const page = crypto.randomUUID();
const running = new Map();
let serial = 0; // requests can arrive out of order, and the server drops the older by this number

// Send one request, and return the server's answer. This never throws.
export async function send(kind, fields = {}, signal = undefined) {
  const body = new Blob([JSON.stringify({ page, serial: ++serial, ...fields })]);
  if (body.size > MAX_REQUEST_BYTES) {
    return { error: { message: "The text is over the page's limit of 8 MB. Edit it in another editor." } };
  }
  try {
    const response = await fetch(new URL(kind, API), { method: "POST", body, signal });
    return await response.json();
  } catch {
    return { error: { message: "jcky serve did not answer. Is it still running?" }, offline: true };
  }
}

// Send a request after `delay` milliseconds, and cancel the older one of its kind. The promise of
// a cancelled request never settles.
export function ask(kind, fields, delay = 0) {
  cancel(kind);
  const controller = new AbortController();
  const { signal } = controller;
  running.set(kind, controller);
  return new Promise((resolve) => {
    setTimeout(async () => {
      const answer = signal.aborted ? null : await send(kind, fields, signal);
      if (!signal.aborted) resolve(answer);
    }, delay);
  });
}

// Cancel the open requests of these kinds.
export function cancel(...kinds) {
  for (const kind of kinds) running.get(kind)?.abort();
}
