/* Cut, copy and paste through the system clipboard. What is copied is PLCopen XML, offered under a
 * type of its own and as text, so it also survives a mail or a clipboard manager. */
#include "ui/canvas-private.h"

#include "model/fragment.h"

#include <glib/gi18n-lib.h>

#define FRAGMENT_TYPE "application/x-antares-fragment+xml"
#define TEXT_TYPE "text/plain;charset=utf-8"

static const char *const mime_types[] = {FRAGMENT_TYPE, TEXT_TYPE, NULL};

void ant_canvas_copy(AntCanvas *self, int unused)
{
    g_autoptr(GArray) ids = ant_editor_list_selection(self->editor);
    g_autoptr(AntProject) fragment =
        ant_fragment_new(ant_editor_get_project(self->editor), (const AntId *)ids->data, ids->len);
    g_autoptr(GBytes) xml = ant_fragment_write(fragment);
    gsize size = 0;
    const char *data = g_bytes_get_data(xml, &size);
    g_autofree char *text = g_strndup(data, size);
    GdkContentProvider *forms[] = {
        gdk_content_provider_new_for_bytes(FRAGMENT_TYPE, xml),
        gdk_content_provider_new_typed(G_TYPE_STRING, text),
    };
    g_autoptr(GdkContentProvider) content =
        gdk_content_provider_new_union(forms, G_N_ELEMENTS(forms));
    gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(self)), content);
}

void ant_canvas_cut(AntCanvas *self, int unused)
{
    ant_canvas_copy(self, 0);
    ant_editor_delete_selection(self->editor);
}

static void refuse(AntCanvas *self, const GError *error)
{
    g_autofree char *message = g_strdup_printf(_("Cannot paste. %s"), error->message);
    ant_workspace_notify(self->workspace, message);
}

static void on_received(GObject *stream, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(AntCanvas) self = user_data;
    g_autoptr(GError) error = NULL;
    g_autoptr(AntProject) fragment = NULL;
    if (g_output_stream_splice_finish(G_OUTPUT_STREAM(stream), result, &error) >= 0) {
        g_autoptr(GBytes) xml =
            g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(stream));
        fragment = ant_fragment_read(xml, &error);
    }
    /* The other program may have been slow, and the user have gone to another tab. */
    if (!gtk_widget_get_mapped(GTK_WIDGET(self))) {
        return;
    }
    if (fragment == NULL) {
        refuse(self, error);
    } else {
        ant_editor_start_pasting(self->editor, fragment);
    }
}

static void on_opened(GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(AntCanvas) self = user_data;
    g_autoptr(GError) error = NULL;
    g_autoptr(GInputStream) input =
        gdk_clipboard_read_finish(GDK_CLIPBOARD(clipboard), result, NULL, &error);
    if (input == NULL) {
        refuse(self, error);
        return;
    }
    g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
    g_output_stream_splice_async(
        memory, input, G_OUTPUT_STREAM_SPLICE_CLOSE_SOURCE | G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET,
        G_PRIORITY_DEFAULT, NULL, on_received, g_steal_pointer(&self));
}

gboolean ant_canvas_can_paste(AntCanvas *self, int unused)
{
    GdkContentFormats *formats =
        gdk_clipboard_get_formats(gtk_widget_get_clipboard(GTK_WIDGET(self)));
    return gdk_content_formats_contain_mime_type(formats, FRAGMENT_TYPE) ||
           gdk_content_formats_contain_mime_type(formats, TEXT_TYPE);
}

void ant_canvas_paste(AntCanvas *self, int unused)
{
    gdk_clipboard_read_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), (const char **)mime_types,
                             G_PRIORITY_DEFAULT, NULL, on_opened, g_object_ref(self));
}
