import { byId } from "../draw/dom.js";

/** In session storage: gone when the tab closes, and never part of an address. */
const KEY = "strobe.token";

/** @type {Promise<boolean> | null} shared by all requests that are refused meanwhile */
let asking = null;

export function token() {
  return sessionStorage.getItem(KEY);
}

/**
 * Asks for another token than the one that was refused.
 * @param {string | null} refused
 * @returns {Promise<boolean>} whether there is one to try
 */
export function replaceToken(refused) {
  if (token() !== refused) return Promise.resolve(true);
  asking ??= new Promise((resolve) => {
    const dialog = /** @type {HTMLDialogElement} */ (byId("sign-in"));
    const input = /** @type {HTMLInputElement} */ (byId("token"));
    byId("sign-in-reason").textContent = refused
      ? "That token was not accepted. It may be mistyped, or have expired."
      : "Ask whoever runs this server for one. It is kept until you close this tab.";
    dialog.returnValue = "";
    dialog.onclose = () => {
      const given = dialog.returnValue === "given";
      if (given) sessionStorage.setItem(KEY, input.value.trim());
      input.value = "";
      asking = null;
      resolve(given);
    };
    dialog.showModal();
  });
  return asking;
}
