// Browsers offer navigator.clipboard only on https and on localhost, and Streamlit's copy button
// needs it. Elsewhere this stands in for it, with the older command that works on plain http.

async function writeText(text) {
  const supply = (event) => {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  // Safari copies only while something is selected.
  getSelection().selectAllChildren(document.querySelector("h1"));
  document.addEventListener("copy", supply, true);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", supply, true);
  getSelection().removeAllRanges();
  if (!isCopied) throw new Error("The browser refused to copy.");
}

export default function () {
  if (!navigator.clipboard) Object.defineProperty(navigator, "clipboard", { value: { writeText } });
}
