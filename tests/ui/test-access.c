/* The studio without a pointer or without sight: every control has a name, every action can be
 * reached by keyboard, and the list of shortcuts is whole. */
#include "tests/support/builder.h"
#include "tests/ui/studio.h"
#include "ui/recent.h"
#include "ui/recovery.h"
#include "ui/resources.h"
#include "ui/shortcuts.h"

#define WINDOW_PREFIX "win."

typedef gboolean (*Visitor)(GtkWidget *widget); /* returns whether to go on inside */

static GHashTable *faults;  /* lines of text */
static GHashTable *reached; /* names of actions, with their prefix */

static void visit(GtkWidget *widget, Visitor visitor)
{
    if (!visitor(widget)) {
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        visit(child, visitor);
    }
}

static void add_fault(GtkWidget *widget, const char *fault)
{
    GString *line = g_string_new(fault);
    for (GtkWidget *step = widget; step != NULL; step = gtk_widget_get_parent(step)) {
        const char *id = gtk_buildable_get_buildable_id(GTK_BUILDABLE(step));
        if (step == widget || g_str_has_prefix(G_OBJECT_TYPE_NAME(step), "Ant")) {
            g_string_append_printf(line, " < %s %s", G_OBJECT_TYPE_NAME(step),
                                   id != NULL ? id : "");
        }
    }
    g_hash_table_add(faults, g_string_free(line, FALSE));
}

static void assert_no_faults(void)
{
    GHashTableIter iterator;
    gpointer line = NULL;
    g_hash_table_iter_init(&iterator, faults);
    while (g_hash_table_iter_next(&iterator, &line, NULL)) {
        g_test_message("FAULT %s", (const char *)line);
    }
    g_assert_cmpuint(g_hash_table_size(faults), ==, 0);
}

/* Names */

static gboolean shows_text(GtkWidget *widget)
{
    gboolean found = GTK_IS_LABEL(widget) && *gtk_label_get_text(GTK_LABEL(widget)) != '\0';
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && !found;
         child = gtk_widget_get_next_sibling(child)) {
        found = gtk_widget_get_visible(child) && !GTK_IS_POPOVER(child) && shows_text(child);
    }
    return found;
}

static gboolean is_button(GtkWidget *widget)
{
    return GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget);
}

static gboolean is_list(GtkWidget *widget)
{
    return GTK_IS_LIST_BOX(widget) || GTK_IS_LIST_VIEW(widget) || GTK_IS_COLUMN_VIEW(widget);
}

static gboolean is_field(GtkWidget *widget)
{
    return GTK_IS_ENTRY(widget) || GTK_IS_SEARCH_ENTRY(widget) || GTK_IS_SPIN_BUTTON(widget) ||
           GTK_IS_TEXT_VIEW(widget) || GTK_IS_SWITCH(widget) || GTK_IS_DROP_DOWN(widget) ||
           ANT_IS_CANVAS(widget);
}

static gboolean has_name(GtkWidget *widget)
{
    GtkAccessible *accessible = GTK_ACCESSIBLE(widget);
    return gtk_test_accessible_has_property(accessible, GTK_ACCESSIBLE_PROPERTY_LABEL) ||
           gtk_test_accessible_has_relation(accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY) ||
           (is_button(widget) && shows_text(widget));
}

/* The toolkit's to name: the inner parts of its own widgets. */
static gboolean is_inner_part(GtkWidget *widget)
{
    GtkWidget *parent = gtk_widget_get_parent(widget);
    GtkWidget *group = gtk_widget_get_ancestor(widget, ADW_TYPE_PREFERENCES_GROUP);
    const char *id = gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget));
    return GTK_IS_MENU_BUTTON(parent) || GTK_IS_COLUMN_VIEW(parent) ||
           (group != NULL && g_strcmp0(id, "listbox") == 0);
}

static gboolean check_name(GtkWidget *widget)
{
    if (!gtk_widget_get_mapped(widget) || GTK_IS_WINDOW_CONTROLS(widget) ||
        g_str_equal(G_OBJECT_TYPE_NAME(widget), "AdwTab") ||
        g_str_equal(G_OBJECT_TYPE_NAME(widget), "AdwToastWidget")) {
        return FALSE;
    }
    gboolean is_control = is_button(widget) || is_list(widget) || is_field(widget);
    if (is_control && !is_inner_part(widget) && !has_name(widget)) {
        add_fault(widget, "no accessible name");
    }
    return !is_field(widget) || ANT_IS_CANVAS(widget);
}

/* Actions and keys */

static gboolean has_key(const AntShortcut *shortcut, guint key, GdkModifierType modifiers)
{
    g_auto(GStrv) alternatives = g_strsplit(shortcut->keys, " ", -1);
    for (char **keys = alternatives; shortcut->kind != ANT_GESTURE && *keys != NULL; keys++) {
        guint listed_key = 0;
        GdkModifierType listed_modifiers = 0;
        g_assert_true(gtk_accelerator_parse(*keys, &listed_key, &listed_modifiers));
        if (listed_key == key && listed_modifiers == modifiers) {
            return TRUE;
        }
    }
    return FALSE;
}

static const char *find_view(const char *action)
{
    for (const AntShortcutGroup *group = ant_shortcut_groups; group->title != NULL; group++) {
        for (const AntShortcut *entry = group->shortcuts; entry->title != NULL; entry++) {
            if (g_strcmp0(action, entry->action) == 0) {
                return group->view;
            }
        }
    }
    return NULL;
}

/* With `action`, only those that name it. With `view`, only those that work there. */
static guint count_listed_in(const char *view, guint key, GdkModifierType modifiers,
                             const char *action)
{
    guint count = 0;
    for (const AntShortcutGroup *group = ant_shortcut_groups; group->title != NULL; group++) {
        if (view != NULL && group->view != NULL && !g_str_equal(view, group->view)) {
            continue;
        }
        for (const AntShortcut *entry = group->shortcuts; entry->title != NULL; entry++) {
            count += has_key(entry, key, modifiers) &&
                     (action == NULL || g_strcmp0(action, entry->action) == 0);
        }
    }
    return count;
}

static void note_shortcut(GtkWidget *widget, GtkShortcut *shortcut)
{
    GtkShortcutAction *action = gtk_shortcut_get_action(shortcut);
    GtkShortcutTrigger *trigger = gtk_shortcut_get_trigger(shortcut);
    const char *name = GTK_IS_NAMED_ACTION(action)
                           ? gtk_named_action_get_action_name(GTK_NAMED_ACTION(action))
                           : "";
    if (!g_str_has_prefix(name, WINDOW_PREFIX) || !GTK_IS_KEYVAL_TRIGGER(trigger)) {
        return;
    }
    g_hash_table_add(reached, g_strdup(name));
    guint key = gtk_keyval_trigger_get_keyval(GTK_KEYVAL_TRIGGER(trigger));
    GdkModifierType modifiers = gtk_keyval_trigger_get_modifiers(GTK_KEYVAL_TRIGGER(trigger));
    if (g_unichar_get_script(gdk_keyval_to_unicode(key)) == G_UNICODE_SCRIPT_CYRILLIC) {
        return;
    }
    g_autofree char *fault = g_strdup_printf("the key of %s is not listed, or is taken", name);
    if (count_listed_in(find_view(name), key, modifiers, ANT_IS_WINDOW(widget) ? NULL : name) !=
        1) {
        add_fault(widget, fault);
    }
}

static void note_shortcuts(GtkWidget *widget)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        guint count = GTK_IS_SHORTCUT_CONTROLLER(controller)
                          ? g_list_model_get_n_items(G_LIST_MODEL(controller))
                          : 0;
        for (guint j = 0; j < count; j++) {
            g_autoptr(GtkShortcut) shortcut = g_list_model_get_item(G_LIST_MODEL(controller), j);
            note_shortcut(widget, shortcut);
        }
    }
}

static void note_menu(GMenuModel *menu)
{
    for (int i = 0; menu != NULL && i < g_menu_model_get_n_items(menu); i++) {
        char *name = NULL;
        if (g_menu_model_get_item_attribute(menu, i, G_MENU_ATTRIBUTE_ACTION, "s", &name)) {
            g_hash_table_add(reached, name);
        }
        g_autoptr(GMenuModel) section = g_menu_model_get_item_link(menu, i, G_MENU_LINK_SECTION);
        g_autoptr(GMenuModel) submenu = g_menu_model_get_item_link(menu, i, G_MENU_LINK_SUBMENU);
        note_menu(section);
        note_menu(submenu);
    }
}

static gboolean note_actions(GtkWidget *widget)
{
    if (g_str_has_prefix(G_OBJECT_TYPE_NAME(widget), "Ant")) {
        note_shortcuts(widget);
    }
    if (GTK_IS_POPOVER_MENU(widget)) {
        note_menu(gtk_popover_menu_get_menu_model(GTK_POPOVER_MENU(widget)));
    }
    const char *name =
        GTK_IS_ACTIONABLE(widget) ? gtk_actionable_get_action_name(GTK_ACTIONABLE(widget)) : NULL;
    if (name != NULL && gtk_widget_get_focusable(widget)) {
        g_hash_table_add(reached, g_strdup(name));
    }
    return gtk_widget_get_can_focus(widget);
}

/* The canvas's menu, which the Menu key opens, shows those items of its template that apply. */
static void note_canvas_menus(void)
{
    g_autoptr(GBytes) text = g_resources_lookup_data(ANT_TEMPLATE("canvas"), 0, NULL);
    g_auto(GStrv) parts =
        g_regex_split_simple("\"action\">([^<]+)<", g_bytes_get_data(text, NULL), 0, 0);
    for (guint i = 1; i < g_strv_length(parts); i += 2) {
        g_hash_table_add(reached, g_strdup(parts[i]));
    }
}

static void note_activation(GAction *action)
{
    g_hash_table_add(reached, g_strconcat(WINDOW_PREFIX, g_action_get_name(action), NULL));
}

/* For an action that a row or a button activates in code: it gets the focus, and Enter is
 * pressed. */
static void enter_at(Studio *studio, const char *path, const char *name)
{
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(studio->window), name);
    gulong handler = g_signal_connect(action, "activate", G_CALLBACK(note_activation), NULL);
    GtkWidget *widget = studio_find(path);
    while (!gtk_widget_get_focusable(widget)) {
        widget = gtk_widget_get_parent(widget);
    }
    g_assert_true(gtk_widget_grab_focus(widget));
    studio_press("Return");
    /* A button shows itself pressed for a moment first. */
    g_autofree char *full_name = g_strconcat(WINDOW_PREFIX, name, NULL);
    WAIT_UNTIL(g_hash_table_contains(reached, full_name));
    g_signal_handler_disconnect(action, handler);
}

static void check_reach(GActionGroup *owner, const char *prefix)
{
    g_auto(GStrv) names = g_action_group_list_actions(owner);
    for (char **name = names; *name != NULL; name++) {
        g_autofree char *full_name = g_strconcat(prefix, *name, NULL);
        if (!g_hash_table_contains(reached, full_name)) {
            g_hash_table_add(faults, g_strconcat("no key reaches ", full_name, NULL));
        }
    }
}

static void check_reached_exist(GActionGroup *window)
{
    g_autofree const char **names = (const char **)g_hash_table_get_keys_as_array(reached, NULL);
    for (const char **name = names; *name != NULL; name++) {
        if (g_str_has_prefix(*name, WINDOW_PREFIX) &&
            !g_action_group_has_action(window, *name + strlen(WINDOW_PREFIX))) {
            g_hash_table_add(faults, g_strconcat("there is no ", *name, NULL));
        }
    }
}

/* The walk */

/* Waits for `path`, and checks all that is then on the screen. */
static void inspect(const char *path)
{
    studio_find(path);
    display_settle();
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);
        visit(window, check_name);
        visit(window, note_actions);
    }
}

static void inspect_after(const char *keys, const char *path)
{
    studio_press(keys);
    inspect(path);
}

static void inspect_and_close(const char *path)
{
    inspect(path);
    studio_press("Escape");
    studio_await_absence(path);
}

static void inspect_dialog(const char *keys, const char *path)
{
    studio_press(keys);
    inspect_and_close(path);
}

static void walk_welcome(Studio *studio)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntRecovery *recovery = ant_recovery_new();
    g_assert_true(ant_recovery_write(recovery, project, &(AntHome){"Lost"}, NULL));
    ant_recovery_free(recovery);
    ant_recent_add(studio_get_path(studio, "gone.xml"));
    studio_launch(studio, (AntLaunch){.shows_welcome = TRUE});
    studio_find("recent_list/=Forget");
    inspect("recovery_list/=Restore");
    enter_at(studio, "recent_list/=gone.xml", "open-recent");
    inspect_and_close("AdwMessageDialog");
    enter_at(studio, "example_list/=Tank level", "open-example");
    WAIT_UNTIL(studio_is_live(studio));
    inspect("recovery_bar");
    studio_click("recovery_bar/=Discard…");
    studio_click("AdwMessageDialog/=Discard");
    studio_await_absence("recovery_bar");
}

static AntId find_block(Studio *studio, const char *name)
{
    const AntProject *project = studio_get_project(studio);
    AntId page = ant_workspace_get_place(studio->workspace)->diagram;
    return ant_project_find_element(project, page, name)->object.id;
}

static void walk_canvas(Studio *studio)
{
    AntPinRef pin = INPUT_PIN(find_block(studio, "low"), "IN2");
    studio_point_at_pin(pin);
    studio_double_click_here();
    inspect("AntForcePopover");
    studio_enter("AntForcePopover", "35");
    studio_await_absence("AntForcePopover");
    studio_click("=Watch");
    inspect("AntForcesPanel/=Release");
    studio_press("ctrl+e");
    WAIT_UNTIL(!studio_is_live(studio));
    studio_point_at_pin(pin);
    studio_double_click_here();
    inspect_and_close("AntBindingPopover");

    studio_point_at_element(find_block(studio, "pump1"));
    studio_click_here();
    inspect("AntElementForm");
    studio_point_at_element(find_block(studio, "low"));
    studio_click_here();
    inspect_after("shift+F12", "AntUsesPanel");
    studio_point_at_element(find_block(studio, "low"));
    studio_right_click_here();
    inspect_and_close("AntCanvas/GtkPopoverMenu");
    inspect_dialog("F7", "AntReplacePopover");
    inspect_dialog("ctrl+g", "AntPromptPopover");
    inspect_dialog("ctrl+b", "AntSearchPopover");
    studio_press("Escape");
    inspect_dialog("Menu", "AntCanvas/GtkPopoverMenu");
    note_canvas_menus();
}

static void walk_panels(Studio *studio)
{
    AntProject *project = studio_get_project(studio);
    AntId sum = build_block(project, build_page(project, "Loop"), "ADD", "");
    build_link(project, sum, "OUT", sum, "IN1");
    inspect_after("F8", "AntMessagesPanel/=Insert Feedback");
    inspect_after("F4", "AntTagsPanel");
    studio_click("AntTagsPanel/=level");
    inspect("AntTagForm");
    inspect_after("ctrl+f", "AntFindPanel");
    inspect_after("ctrl+d", "AntCompositesPanel");
    studio_click("AntCompositesPanel/add_button");
    studio_click("=From the System Library…");
    inspect_and_close("AntLibraryDialog");
    studio_click("AntProjectTree/=Pump");
    inspect("AntDiagramForm/inputs");
    enter_at(studio, "=Show 1 Instance", "show-uses-of");
    inspect_after("ctrl+shift+b", "AntPalette");
    enter_at(studio, "AntPaletteRow/=Frame", "place");
    studio_press("Escape");
}

static void walk_controller_view(void)
{
    inspect_after("ctrl+j", "AntParameterSheet");
    studio_click("AntControllerView/=Project");
    inspect("AntSettingsForm");
    studio_click("AntControllerView/=Ports");
    inspect("com1.protocol");
    studio_click("AntControllerView/=Rack");
    studio_click("AntSlotForm/slot.3");
    inspect("AntCataloguePopover");
    studio_enter("AntCataloguePopover/search_entry", "aci");
    studio_await_absence("AntCataloguePopover");
    inspect_after("ctrl+F9", "AntSlotForm/calibrate_button");
}

static void walk_views_and_dialogs(void)
{
    inspect_after("ctrl+i", "AntServiceView");
    studio_click("GtkStackSidebar/=Setpoints");
    inspect("AntSetpointsPage");
    studio_click("GtkStackSidebar/=Devices");
    inspect("AntDevicesPage");
    studio_click("GtkStackSidebar/=Self-Tests");
    inspect("AntTestRow");
    studio_click("GtkStackSidebar/=Archive");
    inspect("AntArchivePage");
    studio_click("GtkStackSidebar/=Audit Log");
    inspect("AntAuditPage");
    studio_click("GtkStackSidebar/=Statistics");
    inspect("AntCounterCard");
    studio_click("GtkStackSidebar/=Backup");
    inspect("AntBackupPage");
    studio_click("target_button");
    inspect_and_close("AntTargetDialog");
    inspect_dialog("F1", "AntHelpWindow");
    inspect_dialog("ctrl+question", "AntShortcutsWindow");
    inspect_after("ctrl+comma", "AntPreferencesWindow");
    studio_click("AntPreferencesWindow/=Canvas");
    inspect("wheel-zoom");
    studio_click("AntPreferencesWindow/=Grid");
    inspect_and_close("grid-step-x");
}

static void walk_monitors(Studio *studio)
{
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(studio->window), "open-monitor");
    gulong handler = g_signal_connect(action, "activate", G_CALLBACK(note_activation), NULL);
    gtk_widget_activate_action(GTK_WIDGET(studio->window), "win.view", "s", "service");
    studio_press("ctrl+4");
    inspect("AntMonitorCard");
    g_signal_handler_disconnect(action, handler);
}

static void test_walk(Studio *studio)
{
    walk_welcome(studio);
    walk_canvas(studio);
    walk_controller_view();
    walk_panels(studio);
    walk_views_and_dialogs();
    walk_monitors(studio);
    check_reach(G_ACTION_GROUP(studio->window), WINDOW_PREFIX);
    check_reach(G_ACTION_GROUP(gtk_window_get_application(GTK_WINDOW(studio->window))), "app.");
    check_reached_exist(G_ACTION_GROUP(studio->window));
    assert_no_faults();
}

static void note_search(gunichar character, double x, double y, gpointer is_searching)
{
    *(gboolean *)is_searching = TRUE;
}

/* On the canvas a character either starts a search or is a command. */
static void test_canvas_commands_are_listed(Studio *studio)
{
    g_autoptr(AntProject) project = ant_project_new();
    gboolean is_searching = FALSE;
    g_autoptr(AntEditor) editor =
        ant_editor_new(project, build_page(project, "Main"),
                       &(AntEditorHost){.start_search = note_search}, &is_searching);
    for (gunichar character = '!'; character <= '~'; character++) {
        AntEvent event = {ANT_EVENT_KEY_PRESS, .key = ANT_KEY_CHARACTER, .character = character};
        is_searching = FALSE;
        ant_editor_handle_event(editor, &event);
        guint key = gdk_keyval_to_lower(gdk_unicode_to_keyval(character));
        g_assert_cmpuint(count_listed_in("algorithm", key, 0, NULL), ==, is_searching ? 0 : 1);
    }
}

static void test_shortcuts_window(Studio *studio)
{
    studio_launch(studio, (AntLaunch){0});
    studio_press("ctrl+question");
    studio_find("AntShortcutsWindow/=New project");
    studio_type("f9");
    studio_await_absence("AntShortcutsWindow/=New project");
    studio_find("AntShortcutsWindow/=Compile");
    studio_type_into("AntShortcutsWindow/search_entry", "splice");
    studio_find("AntShortcutsWindow/=Drop it on the link");
    studio_press("Escape");
    studio_await_absence("AntShortcutsWindow");
}

/* After a command from a submenu, the keys are the window's again. */
static void test_menu_by_keyboard(Studio *studio)
{
    studio_launch(studio, (AntLaunch){0});
    AntId timer = studio_place(studio, "TON", 0.5, 0.5);
    studio_press("F10");
    studio_click("GtkPopoverMenu/=Edit");
    studio_click("GtkPopoverMenu/=Delete");
    g_assert_null(ant_project_get_element(studio_get_project(studio), timer));
    studio_press("F10");
    studio_click("GtkPopoverMenu/=View");
    studio_click("GtkPopoverMenu/=Messages");
    studio_press("ctrl+z");
    g_assert_nonnull(ant_project_get_element(studio_get_project(studio), timer));
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    /* This backend keeps names for the asking, and talks to no screen reader. */
    g_setenv("GTK_A11Y", "test", TRUE);
    faults = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    reached = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    studio_test_add("/access/canvas-keys", test_canvas_commands_are_listed);
    studio_test_add("/access/shortcuts-window", test_shortcuts_window);
    studio_test_add("/access/menu", test_menu_by_keyboard);
    studio_test_add("/access/walk", test_walk);
    return studio_test_run();
}
