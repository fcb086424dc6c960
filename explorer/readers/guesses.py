"""The rule for what a reader may decide by itself."""


class GuessWarning(UserWarning):
    """A reader assumed something that the input does not settle. The message names the hint for each reading."""
