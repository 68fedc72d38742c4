import { element } from "./dom.js";

let pending = 0;

/**
 * @template T
 * @param {string} path
 * @param {BodyInit} body
 * @param {(response: Response) => Promise<T>} read
 */
async function post(path, body, read) {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  const type = typeof body === "string" ? "application/json" : "application/octet-stream";
  element("busy").hidden = ++pending === 0;
  try {
    const headers = { "Authorization": `Bearer ${token}`, "Content-Type": type };
    const response = await fetch(`api/${path}`, { method: "POST", headers, body }).catch(() => {
      throw new Error("the studio does not answer; start it again, and open the new address");
    });
    if (!response.ok) throw new Error((await response.json()).error);
    return await read(response);
  } finally {
    element("busy").hidden = --pending === 0;
  }
}

/** @param {string} name @param {object} request */
export const call = (name, request = {}) => post(name, JSON.stringify(request), (response) => response.json());
/** @param {string} name @param {object} request */
export const callForFile = (name, request) => post(name, JSON.stringify(request), (response) => response.blob());
/** @param {string} name @param {object} request */
export const callForPicture = (name, request) =>
  post(name, JSON.stringify(request), async (response) => createImageBitmap(await response.blob()));
/** @param {File} file @param {object} request */
export const upload = (file, request) =>
  post(`upload?request=${encodeURIComponent(JSON.stringify(request))}`, file, (response) => response.json());
