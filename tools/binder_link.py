"""Print the Binder link and badge for a git remote: `origin`, or the one that is named."""

import re
import subprocess
import sys
from urllib.parse import quote

FIRST_LESSON = "lab/tree/notebooks/00_start_here.ipynb"


def binder_link(remote: str) -> str:
    """From an https or ssh address. A user name or token in it is left out."""
    pattern = r"(?:(\w+)://)?(?:[^/]*@)?([\w-]+(?:\.[\w-]+)+)(?:(:\d+)?/|:/?)(.+?)(?:\.git)?/?"
    if not (found := re.fullmatch(pattern, remote)) or found[1] == "file":
        raise ValueError("the remote is not on a public host, so Binder cannot reach it")
    scheme, host, port, path = found.groups()
    if re.fullmatch(r"(ssh\.)?github\.com(-\w+)?", host):  # With the usual ssh aliases.
        repository = f"gh/{path}"
    elif host == "gitlab.com":
        repository = f"gl/{quote(path, safe='')}"
    else:
        port = port if port and scheme == "https" else ""
        repository = "git/" + quote(f"https://{host}{port}/{path}.git", safe="")
    return f"https://mybinder.org/v2/{repository}/HEAD?urlpath={quote(FIRST_LESSON, safe='')}"


if __name__ == "__main__":
    name = sys.argv[1] if len(sys.argv) > 1 else "origin"
    try:
        command = ["git", "remote", "get-url", name]
        link = binder_link(
            subprocess.check_output(command, text=True, stderr=subprocess.DEVNULL).strip()
        )
    except (subprocess.CalledProcessError, FileNotFoundError):
        sys.exit(f"There is no git remote called {name}. Push to a public repository first.")
    except ValueError as error:
        sys.exit(f"No link: {error}.")
    print(f"{link}\n\n[![Binder](https://mybinder.org/badge_logo.svg)]({link})")
