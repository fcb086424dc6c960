"""The default example: one road and many shortcuts, of which three levels each keep a few and drop the rest."""

from explorer.engine.constants import Constants
from explorer.examples.sketch import Sketch
from explorer.examples.winding_road import road_places
from explorer.graph.annotated import AnnotatedGraph

# Shortcuts are pairs of vertices, numbered along the road. The bands are measured in w̄, the weight of the tree
# divided by the number of edges, so adding one moves every band.
# A search chose these first ones, which shape the clusters, for the properties in tests/examples/test_tangle.py.
_SEARCHED = """
    46-230 55-117 56-116 118-134 143-229 216-264 9-20 58-113 59-79 59-84 66-77 66-84 66-112 82-112 177-220 232-245
    257-275 13-52 128-139 175-233 176-187 186-197 221-260
"""
# Each of these is dropped before its level groups any clusters (its fate is "inside a cluster", "parallel" or
# "removable"), so it leaves the clusters as they are.
# They were chosen to cover the map evenly, and to have a short detour.
_SPARE = """
    0-3 0-16 0-25 1-3 1-7 1-26 2-4 2-5 4-7 4-27 5-8 5-24 6-8 6-11 6-12 6-25 7-23 8-24 9-12 9-26 10-16 11-27 11-32
    12-31 14-16 15-18 15-21 15-30 17-19 17-20 20-22 21-30 22-26 25-29 26-28 28-30 28-34 29-31 29-32 29-36 30-35
    31-34 33-35 33-36 33-39 35-37 37-41 38-42 38-43 38-231 39-228 39-242 40-237 40-243 41-43 41-236 42-44 42-239
    43-120 44-50 45-47 45-114 46-48 47-49 48-228 49-51 50-64 51-53 51-231 52-125 53-55 53-124 54-58 54-114 54-118
    55-121 56-120 56-125 57-59 57-230 59-113 60-62 60-63 60-114 61-64 61-72 62-68 62-81 63-65 63-106 64-70 65-108
    66-71 67-69 67-73 67-77 68-78 68-109 69-72 70-87 71-73 71-86 72-78 72-89 73-75 73-88 74-107 75-81 75-92 76-79
    79-94 80-82 81-84 83-86 83-87 85-88 89-92 89-93 90-94 90-97 90-99 91-94 91-98 91-100 93-95 93-100 93-105 94-100
    95-97 96-102 96-105 97-104 98-103 98-105 99-102 101-103 101-104 101-105 102-106 104-106 107-110 107-111 108-112
    109-112 110-112 113-115 115-123 116-122 117-123 117-236 118-235 119-121 121-124 122-125 124-130 125-127 125-128
    126-131 126-138 126-139 126-140 127-136 128-130 129-131 129-132 129-139 129-144 130-140 130-141 131-138 132-134
    133-135 133-144 134-139 137-143 137-146 138-157 140-142 140-147 141-144 142-147 143-152 143-162 144-154 145-148
    145-152 146-148 149-151 149-152 150-161 151-154 153-160 153-163 153-165 153-172 154-156 154-163 155-162 156-162
    157-159 157-160 158-172 158-177 159-161 161-164 162-166 164-171 165-168 167-169 167-170 168-177 169-176 169-178
    170-177 171-173 171-184 171-186 172-174 172-178 173-176 175-185 175-189 176-190 177-183 179-186 180-182 180-186
    181-183 181-184 184-200 185-187 185-192 185-199 187-200 188-190 188-205 189-191 189-192 189-195 189-200 190-198
    190-201 191-194 191-198 193-199 195-197 196-203 197-203 199-201 200-203 202-204 202-205 202-208 204-206 204-207
    205-208 206-211 206-225 206-262 207-209 207-210 207-222 209-211 210-212 213-265 214-266 214-279 215-261 216-279
    217-265 217-278 218-264 218-273 219-263 219-274 220-222 220-224 221-225 221-273 222-226 223-226 223-270 223-272
    224-226 224-261 225-227 226-269 227-266 228-230 229-231 230-232 231-233 234-238 234-240 235-238 237-239 237-241
    238-242 240-246 240-249 241-243 241-244 243-246 244-258 245-248 245-252 245-254 245-260 246-255 247-249 248-250
    249-252 249-255 250-253 250-259 250-260 251-259 251-260 252-259 253-258 254-257 256-259 257-259 262-264 263-265
    266-268 267-269 268-270 269-272 271-274 271-277 272-275 273-276 273-278 274-277 275-277 276-278 276-279
"""

# Scales only double, so three levels fit on the map, and each level is a single band, so there is one hierarchy.
_CONSTANTS = Constants(ratio=0.5, band_width=1, high_degree=3)


def tangle() -> AnnotatedGraph:
    """The road of `winding-road`, with many more shortcuts. Each weighs its length."""
    shortcuts = [pair.split("-") for pair in (_SEARCHED + _SPARE).split()]
    sketch = Sketch()
    sketch.trail(road_places())
    # Many shortcuts are equally long, and ties go to the earlier edge, so their order matters.
    sketch.join(sorted((int(u), int(v)) for u, v in shortcuts))
    caption = (
        f"A tangle designed for teaching: one winding road and {len(shortcuts)} possible shortcuts. "
        "Which few are worth building?"
    )
    return sketch.done(caption, constants=_CONSTANTS)
