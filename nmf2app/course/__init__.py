"""The course. Each lesson is a text file in `lessons/`, and docs/teaching.md gives its format."""

from nmf2app.course.lesson import FOLDER, read_lessons

LESSONS = read_lessons(FOLDER)
