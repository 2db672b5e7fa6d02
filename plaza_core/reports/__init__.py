"""Reports for people: a workbook or one web page, from the same document."""

from plaza_core.reports.replies import open_reply_report

__all__ = ["open_reply_report"]
