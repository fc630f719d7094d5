"""The panels that bring a user's matrix into the app."""

from nmf2app.ui.importer.panels import (
    describe_again,
    has_unread_file,
    offer_file,
    open_questions,
    paste_panel,
    said_in_panel,
    upload_panel,
)

__all__ = [
    "describe_again",
    "has_unread_file",
    "offer_file",
    "open_questions",
    "paste_panel",
    "said_in_panel",
    "upload_panel",
]
