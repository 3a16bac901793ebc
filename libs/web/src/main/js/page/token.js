import { byId } from "../draw/dom.js";

/**
 * A token that is typed lasts until the tab closes. The random one of `strobe up`, which is worthless
 * once that stops, holds for all tabs.
 */
const KEY = "strobe.token";

/** @type {Promise<boolean> | null} shared by all requests that are refused meanwhile */
let asking = null;

export function token() {
  return sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);
}

/** Takes the token out of the address, where it would be copied along with a link. */
export function takeTokenOfLink() {
  const link = new URLSearchParams(location.hash.slice(1));
  const linked = link.get("token");
  // On a shared server a stranger's link could sign a visitor in under the stranger's name.
  if (linked && ["127.0.0.1", "localhost"].includes(location.hostname)) {
    sessionStorage.removeItem(KEY);
    (link.has("this-tab") ? sessionStorage : localStorage).setItem(KEY, linked);
    history.replaceState(null, "", "#/");
  }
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
      ? "That token was not accepted. It may be mistyped, or have expired. On your own computer, open the link that strobe up has printed."
      : "On your own computer, open the link that strobe up has printed. Otherwise ask whoever runs this server for a token. It is kept until you close this tab.";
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
