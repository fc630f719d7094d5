// Follows the menu's links, and a scene's, without loading the app again, which would start a new session.

import { closeSidebar, runPageOfAddress } from "./streamlit_private/page.js";

const NARROW = 768;
const FROM_MENU = "menu"; // This key of the address tells the server that Back was not pressed.

/** The listeners stay for good, so that a click between two pages is followed too. */
export function followMenu() {
  if (globalThis.nmf2FollowsMenu) return;
  globalThis.nmf2FollowsMenu = true;
  for (const name of ["pointerover", "pointerdown", "focusin"]) document.addEventListener(name, updatedLink);
  document.addEventListener("click", open);
}

/** A scene changes the address without redrawing the menu, and a new tab should get the latest. */
function updatedLink(event) {
  const link = event.composedPath()[0].closest?.("nav.menu a, a[data-page][href]");
  if (link) link.search = location.search;
  return link;
}

function open(event) {
  const link = updatedLink(event);
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  if (innerWidth < NARROW) closeSidebar();
  if (link.pathname === location.pathname) return;
  const address = new URL(link.href);
  address.searchParams.set(FROM_MENU, "1");
  history.pushState({}, "", address);
  // If Streamlit does not follow, the link loads its page as any link does.
  if (!runPageOfAddress()) location.replace(link.href);
}
