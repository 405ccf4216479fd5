// Stands in for the account page when only the refresh cookie is left.

import { pagePath, resume } from "./api.js";
import { leave, show } from "./forms.js";

try {
  const standing = await resume();
  if (standing === "signed-in") {
    location.reload();
  } else {
    leave(pagePath("login") + (standing === "suspended" ? "?error=account_suspended" : ""));
  }
} catch {
  show("stalled");
}
