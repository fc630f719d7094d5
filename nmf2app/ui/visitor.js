// Keeps the visitor's secret in a cookie that lasts until the browser closes.

export default function ({ data, setTriggerValue }) {
  const known = document.cookie.split("; ").find((pair) => pair.startsWith(`${data.name}=`))?.split("=")[1];
  if (!new RegExp(`^${data.pattern}$`).test(known)) {
    const secure = location.protocol === "https:" ? "; Secure" : "";
    document.cookie = `${data.name}=${data.secret}; Path=/; SameSite=Strict${secure}`;
  } else if (known !== data.secret) {
    // Another tab set the cookie after this one had connected.
    setTriggerValue("known", known);
  }
}
