#include "ui/form.h"

#include "model/edits.h"

typedef struct {
    AntForm *form;
    GtkWidget *widget;
    gsize offset;
    gboolean is_number;
    AntNumberRange range;
} Field;

typedef struct {
    AntWorkspace *workspace;
    AntDocument *document;
    AntId id;
    GPtrArray *fields;
    gboolean is_refreshing;
} AntFormPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(AntForm, ant_form, ADW_TYPE_BIN)

static AntFormPrivate *get_private(gpointer form)
{
    return ant_form_get_instance_private(ANT_FORM(form));
}

AntWorkspace *ant_form_get_workspace(gpointer form)
{
    return get_private(form)->workspace;
}

AntProject *ant_form_get_project(gpointer form)
{
    return ant_document_get_project(get_private(form)->document);
}

AntId ant_form_get_id(gpointer form)
{
    return get_private(form)->id;
}

gconstpointer ant_form_get_object(gpointer form)
{
    return ant_project_get(ant_form_get_project(form), ant_form_get_id(form));
}

static void show_field(const Field *field, gconstpointer object)
{
    gconstpointer member = G_STRUCT_MEMBER_P(object, field->offset);
    if (field->is_number) {
        gint32 number = *(const gint32 *)member;
        gboolean is_blank = field->range.may_be_blank && number < field->range.minimum;
        g_autofree char *text = is_blank ? g_strdup("") : g_strdup_printf("%d", number);
        ant_entry_show_value(ANT_ENTRY(field->widget), text);
    } else if (ANT_IS_ENTRY(field->widget)) {
        ant_entry_show_value(ANT_ENTRY(field->widget), *(const char *const *)member);
    } else if (ANT_IS_TEXT_AREA(field->widget)) {
        ant_text_area_show_value(ANT_TEXT_AREA(field->widget), *(const char *const *)member);
    } else if (ANT_IS_CHOICE(field->widget)) {
        ant_choice_show_value(ANT_CHOICE(field->widget), *(const guint32 *)member);
    } else {
        gtk_check_button_set_active(GTK_CHECK_BUTTON(field->widget), *(const gboolean *)member);
    }
}

static void refresh(AntForm *self)
{
    AntFormPrivate *priv = get_private(self);
    gconstpointer found = ant_form_get_object(self);
    if (found == NULL || priv->document != ant_workspace_get_document(priv->workspace)) {
        return;
    }
    g_autoptr(AntObject) object = ant_object_ref(found);
    priv->is_refreshing = TRUE;
    ANT_FORM_GET_CLASS(self)->refresh(self, object);
    for (guint i = 0; i < priv->fields->len; i++) {
        show_field(priv->fields->pdata[i], object);
    }
    priv->is_refreshing = FALSE;
}

GtkWidget *ant_form_start(gpointer form, AntWorkspace *workspace, AntId object)
{
    AntFormPrivate *priv = get_private(form);
    priv->workspace = g_object_ref(workspace);
    priv->document = g_object_ref(ant_workspace_get_document(workspace));
    priv->id = object;
    ant_observe(workspace, "document-changed", refresh, form);
    /* Live's `changed` also follows every compilation. */
    ant_observe(ant_workspace_get_live(workspace), "changed", refresh, form);
    refresh(form);
    return form;
}

static gboolean put_object(AntProject *project, gconstpointer object, GError **error)
{
    switch (((const AntObject *)object)->kind) {
    case ANT_OBJECT_SETTINGS:
        return ant_edit_put_settings(project, object, error);
    case ANT_OBJECT_DIAGRAM:
        return ant_edit_put_diagram(project, object, error) != ANT_NO_ID;
    case ANT_OBJECT_TAG:
        return ant_edit_put_tag(project, object, error) != ANT_NO_ID;
    default:
        return ant_edit_put_element(project, object, error) != ANT_NO_ID;
    }
}

void ant_form_refuse(gpointer form, const GError *error, AntEntry *entry)
{
    if (entry != NULL) {
        ant_entry_set_problem(entry, error->message);
    } else {
        ant_workspace_notify(ant_form_get_workspace(form), error->message);
        refresh(form);
    }
}

gboolean ant_form_put(gpointer form, gconstpointer copy, AntEntry *entry)
{
    g_autoptr(GError) error = NULL;
    if (!put_object(ant_form_get_project(form), copy, &error)) {
        ant_form_refuse(form, error, entry);
        return FALSE;
    }
    return TRUE;
}

static gboolean read_number(const Field *field, gint32 *number)
{
    AntEntry *entry = ANT_ENTRY(field->widget);
    g_autofree char *text = ant_entry_dup_stripped(entry);
    if (field->range.may_be_blank && *text == '\0') {
        *number = field->range.minimum - 1;
        return TRUE;
    }
    return ant_entry_read_number(entry, field->range.minimum, field->range.maximum, number);
}

static gboolean read_field(const Field *field, gpointer copy)
{
    gpointer member = G_STRUCT_MEMBER_P(copy, field->offset);
    if (field->is_number) {
        return read_number(field, member);
    }
    if (ANT_IS_ENTRY(field->widget)) {
        g_autofree char *text = ant_entry_dup_stripped(ANT_ENTRY(field->widget));
        ant_text_set(member, text);
    } else if (ANT_IS_TEXT_AREA(field->widget)) {
        g_autofree char *text = ant_text_area_dup_text(ANT_TEXT_AREA(field->widget));
        ant_text_set(member, text);
    } else if (ANT_IS_CHOICE(field->widget)) {
        *(guint32 *)member = ant_choice_get_value(ANT_CHOICE(field->widget));
    } else {
        *(gboolean *)member = gtk_check_button_get_active(GTK_CHECK_BUTTON(field->widget));
    }
    return TRUE;
}

static void commit_field(const Field *field)
{
    AntForm *self = field->form;
    gconstpointer object = ant_form_get_object(self);
    gboolean follows_refresh =
        get_private(self)->is_refreshing && GTK_IS_CHECK_BUTTON(field->widget);
    if (object == NULL || follows_refresh) {
        return;
    }
    g_autoptr(AntObject) copy = ant_object_copy(object);
    if (!read_field(field, copy)) {
        return;
    }
    if (ANT_FORM_GET_CLASS(self)->adjust != NULL) {
        ANT_FORM_GET_CLASS(self)->adjust(self, copy, field->offset);
    }
    ant_form_put(self, copy, ANT_IS_ENTRY(field->widget) ? ANT_ENTRY(field->widget) : NULL);
}

static Field *add_field(gpointer form, gpointer widget, gsize offset)
{
    Field *field = g_new(Field, 1);
    *field = (Field){.form = form, .widget = widget, .offset = offset};
    g_ptr_array_add(get_private(form)->fields, field);
    g_signal_connect_swapped(widget, GTK_IS_CHECK_BUTTON(widget) ? "toggled" : "commit",
                             G_CALLBACK(commit_field), field);
    return field;
}

void ant_form_bind(gpointer form, gpointer widget, gsize offset)
{
    add_field(form, widget, offset);
}

void ant_form_bind_number(gpointer form, AntEntry *entry, gsize offset, AntNumberRange range)
{
    Field *field = add_field(form, entry, offset);
    field->is_number = TRUE;
    field->range = range;
}

static void ant_form_finalize(GObject *object)
{
    AntFormPrivate *priv = get_private(object);
    g_ptr_array_unref(priv->fields);
    g_clear_object(&priv->document);
    g_clear_object(&priv->workspace);
    G_OBJECT_CLASS(ant_form_parent_class)->finalize(object);
}

static void ant_form_class_init(AntFormClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_form_finalize;
    g_type_ensure(ANT_TYPE_CHOICE);
    g_type_ensure(ANT_TYPE_ENTRY);
    g_type_ensure(ANT_TYPE_TEXT_AREA);
}

static void ant_form_init(AntForm *self)
{
    get_private(self)->fields = g_ptr_array_new_with_free_func(g_free);
}
