#include "ui/help-page.h"

#include "editor/editor.h"
#include "model/blocks/help.h"
#include "model/edits.h"
#include "model/offers.h"
#include "ui/item-row.h"
#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define PICTURE_ZOOM 1.5
#define PICTURE_MARGIN 28
#define TALLEST_PICTURE 420
#define SAMPLE_FRAME_WIDTH 160
#define SAMPLE_FRAME_HEIGHT 70

struct _AntHelpPage {
    AdwBin parent_instance;
    GtkLabel *heading;
    GtkLabel *subheading;
    GtkDrawingArea *picture;
    GtkLabel *description;
    GtkWidget *pins_box;
    GtkListBox *pin_list;

    AntProject *sample; /* holds the element alone, for the editor to draw */
    AntEditor *editor;
    AntId element;
    GListStore *pins;
};

G_DEFINE_FINAL_TYPE(AntHelpPage, ant_help_page, ADW_TYPE_BIN)

static const struct {
    const char *subheading;
    const char *description;
} plain_elements[] = {
    [ANT_ELEMENT_INPUT_CONTACT] =
        {N_("Reads a tag"),
         N_("Gives the value of a tag, the address of a cell (&NAME) or a literal to the inputs "
            "that it is linked to. It reads when the block that it feeds runs.\n\nWith “Reset "
            "after read” it then zeroes the tag, so later readers in the same cycle get 0.")},
    [ANT_ELEMENT_OUTPUT_CONTACT] =
        {N_("Writes a tag"),
         N_("Stores the value that is linked to it in a tag, in the same cycle. While the block "
            "that feeds it has EN at FALSE, the tag keeps its value.")},
    [ANT_ELEMENT_FRAME] = {N_("Groups and explains"),
                           N_("A rectangle with a text at its top. It has no effect on the "
                              "algorithm. Shrunk to a point, it shows the text alone.")},
};

static void draw_picture(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    AntHelpPage *self = data;
    AntArea body;
    ant_editor_set_dark(self->editor, adw_style_manager_get_dark(adw_style_manager_get_default()));
    ant_editor_set_size(self->editor, width, height);
    ant_editor_get_object_area(self->editor, self->element, &body);
    ant_editor_pan(self->editor, body.x + (body.width - width) / 2,
                   body.y + (body.height - height) / 2);
    ant_editor_draw(self->editor, cr);
}

static void copy_composite(AntProject *sample, const AntProject *project, AntId composite)
{
    ant_project_put(sample, ant_object_copy(ant_project_get_diagram(project, composite)));
    g_autoptr(GPtrArray) tags = ant_project_list_tags(project, composite);
    for (guint i = 0; i < tags->len; i++) {
        ant_project_put(sample, ant_object_copy(tags->pdata[i]));
    }
}

/* Of the same type and with the same pins as `original`, but without its name and bindings. */
static void make_sample(AntHelpPage *self, const AntProject *project, const AntElement *original)
{
    g_clear_pointer(&self->editor, ant_editor_free);
    g_clear_pointer(&self->sample, ant_project_free);
    self->sample = ant_project_new();
    ant_project_reserve_ids(self->sample, ant_project_get_next_id(project));
    ant_project_begin(self->sample, "");
    if (original->composite != ANT_NO_ID) {
        copy_composite(self->sample, project, original->composite);
    }
    AntId page = ant_project_put(self->sample, ant_diagram_new(ANT_DIAGRAM_PAGE, "Help"));
    AntElement *element = ant_element_new(page, original->kind, (AntPoint){0, 0});
    ant_text_set(&element->type, original->type);
    element->composite = original->composite;
    element->input_count = original->input_count;
    element->has_enable = original->has_enable;
    if (element->kind == ANT_ELEMENT_FRAME) {
        ant_text_set(&element->comment, _("Comment"));
        element->width = SAMPLE_FRAME_WIDTH;
        element->height = SAMPLE_FRAME_HEIGHT;
    } else if (element->kind != ANT_ELEMENT_BLOCK) {
        AntTagKind kind =
            element->kind == ANT_ELEMENT_INPUT_CONTACT ? ANT_TAG_INPUT : ANT_TAG_OUTPUT;
        AntId tag =
            ant_project_put(self->sample, ant_tag_new(ANT_NO_ID, kind, _("Tag"), ANT_TYPE_BOOL));
        ant_binding_set(&element->binding, ANT_BINDING_TAG, tag, NULL);
    }
    self->element = ant_project_put(self->sample, element);
    ant_project_commit(self->sample);
    self->editor = ant_editor_new(self->sample, page, NULL, NULL);
}

static void show_picture(AntHelpPage *self)
{
    AntArea body;
    ant_editor_set_grid_visible(self->editor, FALSE);
    ant_editor_get_object_area(self->editor, self->element, &body);
    double height = body.height / ant_editor_get_zoom(self->editor);
    double zoom = CLAMP(TALLEST_PICTURE / height, 1.0, PICTURE_ZOOM);
    ant_editor_set_zoom(self->editor, zoom);
    gtk_drawing_area_set_content_height(self->picture, (int)(height * zoom) + 2 * PICTURE_MARGIN);
    gtk_drawing_area_set_draw_func(self->picture, draw_picture, self, NULL);
}

static AntItem *new_pin_item(AntSide side, const AntPin *pin)
{
    g_autofree char *types = ant_type_set_describe(pin->types);
    gboolean has_initial = pin->initial != NULL && *pin->initial != '\0';
    g_autofree char *detail = g_strconcat(ant_block_help_describe_side(side, pin), " · ", types,
                                          has_initial ? " = " : NULL, pin->initial, NULL);
    AntItemInfo info = {.title = pin->name, .subtitle = pin->help, .detail = detail, .wraps = TRUE};
    return ant_item_new(&info);
}

static void show_pins(AntHelpPage *self, const AntElement *element, const AntSignature *signature)
{
    g_autoptr(GPtrArray) items = ant_item_array_new();
    for (AntSide side = 0; side < ANT_SIDE_COUNT && element->kind == ANT_ELEMENT_BLOCK; side++) {
        for (guint i = 0; i < signature->counts[side]; i++) {
            g_ptr_array_add(items, new_pin_item(side, &signature->pins[side][i]));
        }
    }
    ant_items_update(self->pins, items);
    ant_widget_show_if(self->pins_box, items->len > 0);
}

static void show_texts(AntHelpPage *self, const char *heading, const char *subheading,
                       const char *description)
{
    gtk_label_set_label(self->heading, heading);
    gtk_label_set_label(self->subheading, subheading);
    ant_label_show_text(self->description, description);
}

static void describe_block(AntHelpPage *self, const AntSignature *signature)
{
    const AntLibraryEntry *entry = signature->entry;
    g_autofree char *title = ant_block_help_dup_title(entry);
    g_autofree char *behaviour = ant_block_help_dup_description(entry);
    gboolean can_fail = (entry->block->flags & ANT_BLOCK_CAN_FAIL) != 0;
    g_autofree char *description =
        g_strconcat(behaviour, can_fail ? "\n\n" : NULL,
                    _("A block that fails gives 0, clears ENO and is counted as a fault."), NULL);
    show_texts(self, signature->title, title, description);
}

void ant_help_page_show(AntHelpPage *self, const AntProject *project, const AntElement *element)
{
    g_autoptr(AntSignature) signature = ant_signature_of_element(project, element);
    const AntDiagram *composite = ant_project_get_diagram(project, element->composite);
    if (element->kind != ANT_ELEMENT_BLOCK) {
        show_texts(self, ant_element_kind_get_title(element->kind),
                   _(plain_elements[element->kind].subheading),
                   _(plain_elements[element->kind].description));
    } else if (signature->entry != NULL) {
        describe_block(self, signature);
    } else if (composite != NULL) {
        g_autofree char *version = g_strdup_printf(
            _("Composite, version %d.%d"), composite->version_major, composite->version_minor);
        show_texts(self, composite->name, version, composite->comment);
    } else {
        show_texts(self, signature->title, _("Not in the library"), NULL);
    }
    show_pins(self, element, signature);
    make_sample(self, project, element);
    show_picture(self);
}

static void ant_help_page_finalize(GObject *object)
{
    AntHelpPage *self = ANT_HELP_PAGE(object);
    g_clear_pointer(&self->editor, ant_editor_free);
    g_clear_pointer(&self->sample, ant_project_free);
    g_object_unref(self->pins);
    G_OBJECT_CLASS(ant_help_page_parent_class)->finalize(object);
}

static void ant_help_page_class_init(AntHelpPageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_help_page_finalize;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("help-page"));
    gtk_widget_class_bind_template_child(widget_class, AntHelpPage, heading);
    gtk_widget_class_bind_template_child(widget_class, AntHelpPage, subheading);
    gtk_widget_class_bind_template_child(widget_class, AntHelpPage, picture);
    gtk_widget_class_bind_template_child(widget_class, AntHelpPage, description);
    gtk_widget_class_bind_template_child(widget_class, AntHelpPage, pins_box);
    gtk_widget_class_bind_template_child(widget_class, AntHelpPage, pin_list);
}

static void ant_help_page_init(AntHelpPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->pins = g_list_store_new(ANT_TYPE_ITEM);
    ant_list_box_show_items(self->pin_list, self->pins);
    ant_observe(adw_style_manager_get_default(), "notify::dark", gtk_widget_queue_draw,
                self->picture);
}
