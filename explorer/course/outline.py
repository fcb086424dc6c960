"""The order in which the notebooks are read. It is not that of their names, which stay fixed so that links work."""

ORDER = (
    "tour",
    "1-spanners",
    "1b-results",
    "2-hierarchy",
    "3-clustering",
    "4-potential",
    "4b-paths",
    "4c-lightness",
    "5-families",
    "8-stretch",
    "9-running-time",
    "proof-map",
    "6-constants",
    "7-your-data",
    "notation",
)
