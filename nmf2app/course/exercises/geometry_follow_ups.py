"""The follow-up questions of the exercises on arrows, cones and QDR's steps."""

from nmf2app.course.exercises.instance import FollowUpDraw

# By the name of the exercise that each one follows.
FOLLOW_UPS: dict[str, FollowUpDraw] = {}
