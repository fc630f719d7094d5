"""The course, in `lessons/`, and its lecture, `lecture.md`. docs/teaching.md gives their format."""

from nmf2app.course.markup.lesson import FOLDER, read_lessons

LESSONS = read_lessons(FOLDER)
