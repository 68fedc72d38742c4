import { element } from "./dom.js";
import { catalogue } from "./state.js";

let pending = 0;

/**
 * @template T
 * @param {string} path
 * @param {BodyInit} body
 * @param {(response: Response) => Promise<T>} read
 * @param {boolean} unseen Leaves out the sign that the page is working.
 */
async function post(path, body, read, unseen = false) {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  const type = typeof body === "string" ? "application/json" : "application/octet-stream";
  if (!unseen) element("busy").hidden = ++pending === 0;
  try {
    const headers = { "Authorization": `Bearer ${token}`, "Content-Type": type };
    const response = await fetch(`api/${path}`, { method: "POST", headers, body }).catch(() => {
      throw new Error("the studio does not answer; start it again, and open the new address");
    });
    if (!response.ok) throw new Error((await response.json()).error);
    return await read(response);
  } finally {
    if (!unseen) element("busy").hidden = --pending === 0;
  }
}

/** @param {string} name @param {object} request @param {boolean} unseen */
export const call = (name, request = {}, unseen = false) =>
  post(name, JSON.stringify(request), (response) => response.json(), unseen);
/** @param {string} name @param {object} request */
export const callForFile = (name, request) => post(name, JSON.stringify(request), (response) => response.blob());
/** @param {string} name @param {object} request */
export const callForPicture = (name, request) =>
  post(name, JSON.stringify(request), async (response) => createImageBitmap(await response.blob()));
/** @param {Blob} file @param {object} request */
export const upload = (file, request) =>
  post(`upload?request=${encodeURIComponent(JSON.stringify(request))}`, file, (response) => response.json());

/** Looks again at what the studio's folders hold. */
export const survey = async () => catalogue.set(await call("catalogue"));
