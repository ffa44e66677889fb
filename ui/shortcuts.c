#include "ui/shortcuts.h"

#include <glib/gi18n-lib.h>

static const AntShortcut project[] = {
    {N_("New project"), "<Control>n", "win.new"},
    {N_("Open"), "<Control>o", "win.open"},
    {N_("Save"), "<Control>s", "win.save"},
    {N_("Save as"), "<Control><Shift>s", "win.save-as"},
    {N_("Print"), "<Control>p", "win.print"},
    {N_("Preferences"), "<Control>comma", "win.preferences"},
    {N_("Help on the selection"), "F1", "win.help"},
    {N_("Keyboard shortcuts"), "<Control>question", "win.show-shortcuts"},
    {N_("Main menu"), "F10", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Quit"), "<Control>q", "window.close"},
    {NULL},
};

static const AntShortcut controller[] = {
    {N_("Compile"), "F9", "win.compile"},
    {N_("Load"), "<Control>F9", "win.load"},
    {N_("Live"), "<Control>e", "win.live"},
    {N_("Debug the selected blocks"), "F6", "win.debug-blocks"},
    {N_("Controller parameters"), "<Control>j", "win.show-parameters"},
    {N_("Service"), "<Control>i", "win.view", .target = "service"},
    {NULL},
};

static const AntShortcut monitors[] = {
    {N_("Data memory (DM)"), "<Control>1", "win.add-monitor", .target = "dm"},
    {N_("Program memory (PM)"), "<Control>2", "win.add-monitor", .target = "pm"},
    {N_("Logic inputs"), "<Control>3", "win.add-monitor", .target = "in.logic"},
    {N_("Integer inputs"), "<Control>4", "win.add-monitor", .target = "in.integer"},
    {N_("Float inputs"), "<Control>5", "win.add-monitor", .target = "in.float"},
    {N_("Logic outputs"), "<Control>6", "win.add-monitor", .target = "out.logic"},
    {N_("Integer outputs"), "<Control>7", "win.add-monitor", .target = "out.integer"},
    {N_("Float outputs"), "<Control>8", "win.add-monitor", .target = "out.float"},
    {N_("Internal buffer"), "<Control>9", "win.add-monitor", .target = "internal"},
    {N_("Refresh the monitors"), "<Control>r", "win.refresh-monitors"},
    {N_("Edit the row, or write what was typed"), "Return", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Write once, even with animation"), "<Shift>Return", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Start or stop the row’s cyclic write"), "space", .kind = ANT_KEYS_OF_WIDGET},
    {NULL},
};

static const AntShortcut panels[] = {
    {N_("Messages"), "F8", "win.show-panel", .target = "messages"},
    {N_("Tags"), "F4", "win.show-panel", .target = "tags"},
    {N_("Composites"), "<Control>d", "win.show-panel", .target = "composites"},
    {N_("Find"), "<Control>f", "win.find"},
    {N_("Show where a tag is used"), "<Shift>F12", "win.show-uses"},
    {N_("Search the palette"), "<Control><Shift>b", "win.find-block"},
    {N_("Edit the selection in the inspector"), "<Alt>Return", "win.edit-properties"},
    {N_("Next or previous tab"), "<Control>Page_Down <Control>Page_Up", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Close the tab"), "<Control>w", "win.close-tab"},
    {N_("Add a tag to the table"), "Insert", "win.add-tag", ANT_KEYS_OF_WIDGET},
    {N_("Delete the selected tags"), "Delete", "win.delete-tag", ANT_KEYS_OF_WIDGET},
    {N_("Delete the selected composites"), "Delete", "win.delete-composites", ANT_KEYS_OF_WIDGET},
    {NULL},
};

static const AntShortcut editing[] = {
    {N_("Undo"), "<Control>z", "win.undo", ANT_KEYS_AFTER_TEXT},
    {N_("Redo"), "<Control><Shift>z <Control>y", "win.redo", ANT_KEYS_AFTER_TEXT},
    {N_("Cut"), "<Control>x", "win.cut", ANT_KEYS_AFTER_TEXT},
    {N_("Copy"), "<Control>c", "win.copy", ANT_KEYS_AFTER_TEXT},
    {N_("Paste"), "<Control>v", "win.paste", ANT_KEYS_AFTER_TEXT},
    {N_("Duplicate"), "F5", "win.duplicate"},
    {N_("Delete"), "Delete", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Select all"), "<Control>a", "win.select-all", ANT_KEYS_AFTER_TEXT},
    {N_("End the gesture, the mode or the selection"), "Escape", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Replace in the selection"), "F7", "win.replace"},
    {N_("Make a composite"), "<Control>m", "win.make-composite"},
    {N_("Tidy"), "<Control><Shift>t", "win.tidy"},
    {N_("Guides through the selection"), "<Control><Shift>g", "win.set-guides"},
    {N_("Context menu"), "Menu <Shift>F10", .kind = ANT_KEYS_OF_WIDGET},
    {NULL},
};

static const AntShortcut drawing[] = {
    {N_("Search for a block or tag"), N_("Type on the canvas"), .kind = ANT_GESTURE},
    {N_("Add a block"), "<Control>b", "win.add-block"},
    {N_("Add a contact"), "<Control>k", "win.add-contact"},
    {N_("Add an output contact"), "<Control><Shift>k", "win.add-output-contact"},
    {N_("Add a frame"), "<Control>r", "win.add-frame"},
    {N_("Add a branch"), "<Control>l", "win.add-branch"},
    {N_("Break the link"), "<Control>t", "win.break-link"},
    {N_("Join loose ends"), "equal", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Detach, or take back a bend"), "BackSpace", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Mode: bind pins"), "1", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Mode: invert inputs"), "2", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Mode: draw links"), "3", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Mode: pan"), "h", .kind = ANT_KEYS_OF_WIDGET},
    {NULL},
};

static const AntShortcut view[] = {
    {N_("Zoom in"), "plus", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Zoom out"), "minus", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Zoom in on the selection"), "<Control>plus <Control>equal <Control>KP_Add",
     "win.zoom-in-selection"},
    {N_("Zoom out from the selection"), "<Control>minus <Control>KP_Subtract",
     "win.zoom-out-selection"},
    {N_("Zoom to fit"), "<Control>0", "win.zoom-fit"},
    {N_("Actual size"), "<Control>1", "win.zoom-actual"},
    {N_("Pan"), "<Control>Left <Control>Right", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Go to X, Y"), "<Control>g", "win.go-to"},
    {N_("Remember this place"), "F2", "win.remember-place", ANT_KEYS_AFTER_TEXT},
    {N_("Return to the remembered place"), "F3", "win.return-to-place", ANT_KEYS_AFTER_TEXT},
    {N_("Show the grid"), "4", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Show hints"), "<Control>F1", "win.show-hints"},
    {N_("Show the minimap"), "<Control><Shift>m", "win.show-minimap"},
    {NULL},
};

static const AntShortcut pointer[] = {
    {N_("Link two pins"), N_("Drag from pin to pin"), .kind = ANT_GESTURE},
    {N_("Add what fits a pin"), N_("Drag from it into empty space"), .kind = ANT_GESTURE},
    {N_("Branch from a link"), N_("Ctrl and drag from it"), .kind = ANT_GESTURE},
    {N_("Bind a pin, or force it in Live mode"), N_("Double-click it"), .kind = ANT_GESTURE},
    {N_("Open a composite, or edit a frame’s text"), N_("Double-click it"), .kind = ANT_GESTURE},
    {N_("Invert an input"), N_("Alt and click it"), .kind = ANT_GESTURE},
    {N_("Add an input"), N_("Click the plus under the block"), .kind = ANT_GESTURE},
    {N_("Move an element, a segment or a link’s end"), N_("Drag it"), .kind = ANT_GESTURE},
    {N_("Splice a block into a link"), N_("Drop it on the link"), .kind = ANT_GESTURE},
    {N_("Move without splicing or guides"), N_("Alt and drag"), .kind = ANT_GESTURE},
    {N_("Move a frame without its contents"), N_("Alt and drag"), .kind = ANT_GESTURE},
    {N_("Resize a frame"), N_("Drag its corner"), .kind = ANT_GESTURE},
    {N_("Select an area"), N_("Drag in empty space"), .kind = ANT_GESTURE},
    {N_("Add to the selection"), N_("Shift and click"), .kind = ANT_GESTURE},
    {N_("Pan"), N_("Middle button, or Space and drag"), .kind = ANT_GESTURE},
    {N_("Zoom"), N_("Ctrl and the wheel"), .kind = ANT_GESTURE},
    {NULL},
};

static const AntShortcut without_pointer[] = {
    {N_("Next or previous element"), "Tab <Shift>Tab", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Move between pins, and along links"), "<Alt>Left <Alt>Right", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Add to the selection, or take out of it"), "<Control>space", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Move by a step of the grid"), "Left Right Up Down", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Move by five steps"), "<Shift>Left <Shift>Right", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Resize a frame"), "<Control><Shift>Right", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Bind the pin, open the composite or put down"), "Return", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Start a link at the pin"), "<Shift>Return", .kind = ANT_KEYS_OF_WIDGET},
    {NULL},
};

static const AntShortcut rack[] = {
    {N_("Previous or next slot"), "Left Right", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Choose the module"), "Return", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Move the module"), "<Shift>Left <Shift>Right", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Empty the slot"), "Delete", .kind = ANT_KEYS_OF_WIDGET},
    {NULL},
};

static const AntShortcut trend[] = {
    {N_("Pause or follow"), "space", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Show less or more time"), "plus minus", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Show all samples"), "0", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Earlier or later"), "Left Right", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Oldest or newest samples"), "Home End", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Move the cursor by a cycle"), "<Shift>Left <Shift>Right", .kind = ANT_KEYS_OF_WIDGET},
    {N_("Remove the cursor"), "Escape", .kind = ANT_KEYS_OF_WIDGET},
    {NULL},
};

const AntShortcutGroup ant_shortcut_groups[] = {
    {N_("General"), project},
    {N_("Controller"), controller},
    {N_("Monitors, in the Service View"), monitors, "service"},
    {N_("Panels and Tabs"), panels},
    {N_("Editing"), editing},
    {N_("Drawing"), drawing, "algorithm"},
    {N_("Moving About"), view, "algorithm"},
    {N_("With the Pointer"), pointer},
    {N_("Without a Pointer"), without_pointer},
    {N_("Rack"), rack, "controller"},
    {N_("Trend"), trend, "trend"},
    {NULL},
};
