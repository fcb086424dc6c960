"""`spanner-explorer figure`: a frame, a level's beats or an animation, as SVG."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from explorer.analysis.stages import Stage
from explorer.api import stills
from explorer.cli.inputs import add_input_arguments, check_destination, input_from
from explorer.cli.progress import showing_progress
from explorer.views.stills.pages import VIEWS

_STAGES = {stage.title.lower() for stage in Stage} - {"band"}


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, or_example=True)
    parser.add_argument(
        "-o", "--output", metavar="OUT", required=True, help="a folder for numbered files, or an .svg file"
    )
    parser.add_argument("--level", type=int, help="only this level; by default the whole hierarchy")
    parser.add_argument(
        "--sigma", type=int, help="the hierarchy; by default the one that the explorer opens on"
    )
    parser.add_argument(
        "--frame", metavar="NAME", help="one beat or stage; without it, an .svg file is an animation"
    )
    parser.add_argument("--stages", action="store_true", help="every stage, in place of the four beats")
    parser.add_argument("--view", choices=VIEWS, default=VIEWS[0])


def run(arguments: Namespace) -> None:
    output, frame = Path(arguments.output).expanduser(), arguments.frame
    one_file = output.suffix.lower() == ".svg"
    if not one_file and (frame or (output.suffix and not output.is_dir())):
        raise ValueError(
            f"Figures are SVG, so {output.name} should end in .svg{'' if frame else ', or be a folder'}."
        )
    check_destination(arguments)
    stages = arguments.stages or str(frame).lower() in _STAGES
    with showing_progress():
        data, options = input_from(arguments)
        frames = stills(
            data, level=arguments.level, sigma=arguments.sigma, stages=stages, view=arguments.view, **options
        )
        if one_file:
            (frames[frame] if frame else frames.animation()).save(output)
        paths = [output] if one_file else frames.save(output)
    for path in paths:
        print(f"Wrote {path}")
