// Keeps the visitor's work in this tab's storage, and hands it to a new session after a reload.

const KEY = "resbuy";

export default function ({ data, setStateValue }) {
  try {
    const stored = sessionStorage.getItem(KEY);
    if (data.work === null) return void (stored && setStateValue("message", stored));
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, data.work);
  } catch {
    // Storage is switched off or full; the app works without it.
  }
}
