// Starts the page with `fsmgrade serve` as its back end. Addresses are relative, so it works under
// any path behind a proxy.
import { launch } from "./app.js";

launch(async (action, problem, body) => {
  const request = action === "assignment" ? fetch("api/assignment")
    : fetch(`api/${action}?problem=${encodeURIComponent(problem)}`, { method: "POST", body });
  const advice = action === "assignment" ? "reload the page"
    : "you can still edit and download your answer";
  return request.then((response) => response.json())
    .catch(() => ({ error: { message: `the checker cannot be reached; ${advice}` } }));
});
