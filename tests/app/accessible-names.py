#!/usr/bin/python3
"""Goes through the program's pages and windows as a screen reader would, and fails if a control has
no name: accessible-names.py PROGRAM"""

import re
import subprocess
import sys

import pyatspi
from atspi_client import Frond, wait_for

CONTROLS = {
    pyatspi.ROLE_CHECK_BOX, pyatspi.ROLE_COMBO_BOX, pyatspi.ROLE_ENTRY, pyatspi.ROLE_MENU_ITEM,
    pyatspi.ROLE_PAGE_TAB, pyatspi.ROLE_PROGRESS_BAR, pyatspi.ROLE_PUSH_BUTTON,
    pyatspi.ROLE_RADIO_BUTTON, pyatspi.ROLE_SLIDER, pyatspi.ROLE_SPIN_BUTTON, pyatspi.ROLE_TEXT,
    pyatspi.ROLE_TOGGLE_BUTTON,
}
TOOLS = ["inspect", "search", "region", "start", "collage", "chaos", "facts", "plots", "experiment"]


def is_nameless(node):
    # With no name, GTK gives that of a widget's type.
    return re.fullmatch(r"\s*|(Gtk|Frond)[A-Z]\w+", node.name)


def path_of(node):
    names = []
    while node is not None and node.getRole() != pyatspi.ROLE_APPLICATION:
        names.append(node.name or node.getRoleName())
        node = node.parent
    return " < ".join(names)


class Inspection:
    def __init__(self, frond):
        self.frond = frond
        self.named = set()
        self.nameless = set()

    def look(self, landmark):
        self.frond.find(landmark)
        wait_for(self.note_controls, "the controls")

    def note_controls(self):
        for node in self.frond.nodes():
            if node.getRole() in CONTROLS:
                if is_nameless(node):
                    self.nameless.add(f"{node.getRoleName()}: {path_of(node)}")
                else:
                    self.named.add(node.name)
        return True

    def press(self, name):
        self.frond.find(name).queryAction().doAction(0)


def tour(frond, inspection):
    frond.act("win.go-to", "-1")
    inspection.look("Limit by")
    frond.act("win.focus-picture")
    subprocess.run(["xdotool", "search", "--onlyvisible", "--class", "frond", "windowfocus",
                    "--sync", "key", "n"], check=True)
    for view in ("Formulas", "Matrix", "Geometry"):
        inspection.press(view)
        inspection.look(view)

    frond.act("win.page", "'display'")
    inspection.look("Exact Steps")
    frond.act("win.page", "'study'")
    inspection.look("Lessons")
    for tool in TOOLS:
        frond.act("win.tool", f"'{tool}'")
        inspection.look("Picture of the system")
    frond.act("win.facts", "'measure'")
    inspection.look("Weight of map 1")

    frond.act("win.collage-leaf")
    inspection.press("Options")
    inspection.look("Hold map 1 still")
    frond.act("win.undo")

    frond.act("win.export", "'picture'")
    inspection.look("What to export")
    frond.act("win.page", "'maps'")
    frond.act("win.open-file", "'example:forbidden-pairs'")
    inspection.look("Map 1 may follow map 1")
    frond.act("win.open-file", "'example:pythagoras-tree'")
    inspection.press("Edit map 1")
    inspection.look("Source set")
    frond.act("win.open-file", "'example:julia-rabbit'")
    inspection.look("Play c")
    frond.act("win.export-animation")
    inspection.look("Frames")
    frond.act("win.lesson", "'contraction'")
    inspection.look("Next")
    frond.act("win.examples")
    inspection.look("Maple leaf")


def main():
    with Frond(sys.argv[1]) as frond:
        inspection = Inspection(frond)
        tour(frond, inspection)
    print(f"{len(inspection.named)} names; {len(inspection.nameless)} controls with none")
    print("\n".join(sorted(inspection.nameless)))
    return 1 if inspection.nameless or len(inspection.named) < 80 else 0


if __name__ == "__main__":
    sys.exit(main())
