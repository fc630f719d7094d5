"""Links and workspace files. Both formats are described in docs/sharing.md, and are kept."""

from nmf2app.sharing.payload import SharingError
from nmf2app.sharing.workspace import Workspace, load_workspace

__all__ = ["SharingError", "Workspace", "load_workspace"]
