// @ts-check
// All JavaScript that relies on how Streamlit builds its page. If a part is missing, nothing fails.

const THEME_ITEM = "stMainMenuItem-theme-";
const MAX_FRAMES_FOR_A_MENU = 60;

/** @param {string} id @returns {HTMLElement | null} */
const find = (id) => document.querySelector(`[data-testid="${id}"]`);

const nextFrame = () => new Promise(requestAnimationFrame);

/** Whether the page's script is running on the server. */
export function isRunning() {
  return find("stApp")?.dataset.testScriptState === "running";
}

export function closeSidebar() {
  find("stSidebarCollapseButton")?.querySelector("button")?.click();
}

/**
 * Make Streamlit run the page of the current address, as it does after Back or Forward.
 * @returns {boolean} Whether it did, which shows in its sending a message to the server.
 */
export function runPageOfAddress() {
  const { send } = WebSocket.prototype;
  let hasSent = false;
  WebSocket.prototype.send = function (/** @type {Parameters<typeof send>[0]} */ message) {
    hasSent = true;
    send.call(this, message);
  };
  dispatchEvent(new PopStateEvent("popstate"));
  WebSocket.prototype.send = send;
  return hasSent;
}

/**
 * The theme that this click picks in Streamlit's menu, if it picks one.
 * @param {Event} click
 * @returns {string | undefined} "light", "dark" or "system"
 */
export function themePickedBy(click) {
  if (!(click.target instanceof Element)) return undefined;
  const item = click.target.closest(`[data-testid^="${THEME_ITEM}"]`);
  return item?.getAttribute("data-testid")?.slice(THEME_ITEM.length).toLowerCase();
}

/**
 * Streamlit has no call that sets the theme, so this uses its menu as a user would.
 * @param {string} theme "light" or "dark"
 */
export async function pickTheme(theme) {
  const item = THEME_ITEM + theme[0].toUpperCase() + theme.slice(1);
  const menuButton = () => find("stMainMenuButton");
  menuButton()?.click();
  for (let frames = 0; frames < MAX_FRAMES_FOR_A_MENU && !find(item); frames++) await nextFrame();
  find(item)?.click();
  await nextFrame();
  if (find(item)) menuButton()?.click();
  await nextFrame();
  menuButton()?.blur();
}
