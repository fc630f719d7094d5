"""Every use of Streamlit that its documentation does not promise.

The Python is here, and the JavaScript and the CSS are beside it. If Streamlit changes one of these
parts, only the feature that uses it stops working. docs/architecture.md lists them.
"""

from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from streamlit.typing import UploadedFile

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator as Container
else:
    Container = Any

__all__ = ["Container", "is_back_or_forward", "release_uploads"]


def is_back_or_forward() -> bool:
    """Whether the browser's Back or Forward button began this run."""
    return bool(getattr(_run_context(), "is_history_navigation", False))


def release_uploads(files: Iterable[UploadedFile]) -> None:
    """Streamlit would keep every upload in memory until the session ends."""
    context = _run_context()
    with suppress(AttributeError, TypeError):
        for file in files:
            context.uploaded_file_mgr.remove_file(context.session_id, file.file_id)


def _run_context() -> Any:
    try:
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        return get_script_run_ctx()
    except (ImportError, TypeError):
        return None
