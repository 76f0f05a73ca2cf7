"""The commits that today's code must stay true to."""

# Programs written for these keep working, and their workspaces open.
RELEASES = [
    "4decde3",
]

# A commit that wrote each format of the warehouse. The newest format needs none until it is left.
FORMATS = {
    1: "4decde3",
    2: "77a600c",
}
