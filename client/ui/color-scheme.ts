/** A canvas must be painted again when light turns to dark. Gives the function that ends the subscription. */
export function onSchemeChange(listener: () => void): () => void {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  dark.addEventListener("change", listener);
  return () => dark.removeEventListener("change", listener);
}
