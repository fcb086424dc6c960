"""Two games in which the student does a level's work, and then sees what the construction did."""

from explorer.course.games.clustering import be_the_clustering
from explorer.course.games.prediction import predict

__all__ = ["be_the_clustering", "predict"]
