#include "model/libraries.h"

#include <glib/gi18n-lib.h>

#include "model/checksum.h"
#include "model/edits.h"
#include "model/error.h"
#include "model/names.h"
#include "model/transplant.h"

static char *dup_folder(const char *project_path)
{
    g_autofree char *absolute = g_canonicalize_filename(project_path, NULL);
    return g_path_get_dirname(absolute);
}

char *ant_library_dup_stored_path(const char *library_path, const char *project_path)
{
    g_autofree char *absolute = g_canonicalize_filename(library_path, NULL);
    g_autofree char *folder = project_path == NULL ? NULL : dup_folder(project_path);
    gboolean is_below = folder != NULL && g_str_has_prefix(absolute, folder) &&
                        absolute[strlen(folder)] == G_DIR_SEPARATOR;
    return g_strdup(is_below ? absolute + strlen(folder) + 1 : absolute);
}

char *ant_library_dup_real_path(const char *stored_path, const char *project_path)
{
    g_autofree char *folder = project_path == NULL ? NULL : dup_folder(project_path);
    return g_canonicalize_filename(stored_path, folder);
}

void ant_project_rebase_libraries(AntProject *project, const char *from, const char *to)
{
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(project);
    ant_project_begin(project, _("Change library"));
    for (guint i = 0; i < diagrams->len; i++) {
        if (((const AntDiagram *)diagrams->pdata[i])->origin == ANT_ORIGIN_COMMON) {
            AntDiagram *copy = ant_object_copy(diagrams->pdata[i]);
            g_autofree char *real = ant_library_dup_real_path(copy->library, from);
            g_autofree char *stored = ant_library_dup_stored_path(real, to);
            /* A project holds UTF-8 alone, and the name of a folder need not be. */
            if (g_utf8_validate(stored, -1, NULL)) {
                ant_text_set(&copy->library, stored);
            }
            ant_project_put(project, copy);
        }
    }
    ant_project_commit(project);
}

static const AntDiagram *find_original(const AntProject *library, const char *name, GError **error)
{
    const AntDiagram *original = library == NULL ? NULL : ant_project_find_diagram(library, name);
    if (original == NULL || original->kind == ANT_DIAGRAM_PAGE) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_NOT_FOUND,
                    _("The library has no composite called “%s”"), name);
        return NULL;
    }
    return original;
}

const AntDiagram *ant_library_find_copy(const AntProject *project, const AntLibrary *library,
                                        const char *name)
{
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(project);
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *copy = diagrams->pdata[i];
        if (copy->origin == library->origin && ant_name_equal(copy->library_name, name) &&
            (library->origin != ANT_ORIGIN_COMMON || g_str_equal(copy->library, library->path))) {
            return copy;
        }
    }
    return NULL;
}

static AntDiagram *new_header(const AntLibrary *library, const AntDiagram *original)
{
    AntDiagram *header = ant_object_copy(original);
    g_autofree char *checksum = ant_composite_dup_checksum(library->project, original->object.id);
    header->origin = library->origin;
    ant_text_set(&header->library, library->origin == ANT_ORIGIN_COMMON ? library->path : "");
    ant_text_set(&header->library_name, original->name);
    ant_text_set(&header->library_checksum, checksum);
    return header;
}

static AntId find_or_add(AntTransplant *transplant, const AntDiagram *original, GError **error)
{
    const AntLibrary *library = transplant->user_data;
    const AntDiagram *copy = ant_library_find_copy(transplant->target, library, original->name);
    return copy != NULL ? copy->object.id
                        : ant_transplant_composite(transplant, original,
                                                   new_header(library, original), error);
}

AntId ant_edit_add_from_library(AntProject *project, const AntLibrary *library, const char *name,
                                GPtrArray *notes, GError **error)
{
    const AntDiagram *original = find_original(library->project, name, error);
    if (original == NULL) {
        return ANT_NO_ID;
    }
    g_auto(AntTransplant) transplant = {NULL};
    ant_transplant_init(&transplant, project, library->project, find_or_add, notes);
    transplant.user_data = library;
    ant_project_begin(project, _("Add from library"));
    AntId id = find_or_add(&transplant, original, error);
    ant_project_finish(project, id != ANT_NO_ID);
    return id;
}

AntCopyState ant_composite_compare(const AntProject *project, AntId composite,
                                   const AntProject *library)
{
    const AntDiagram *copy = ant_project_get_diagram(project, composite);
    const AntDiagram *original = find_original(library, copy->library_name, NULL);
    g_autofree char *own = ant_composite_dup_checksum(project, composite);
    AntCopyState state = g_str_equal(own, copy->library_checksum) ? 0 : ANT_COPY_EDITED;
    if (original == NULL) {
        return state | ANT_COPY_ORPHANED;
    }
    g_autofree char *offered = ant_composite_dup_checksum(library, original->object.id);
    return state | (g_str_equal(offered, copy->library_checksum) ? 0 : ANT_COPY_OUTDATED);
}

/* Named blocks keep their ids, by which a running controller knows their state. */
static void clear_drawing(AntTransplant *transplant, AntId original, AntId copy)
{
    for (AntObjectKind kind = ANT_OBJECT_ELEMENT; kind <= ANT_OBJECT_LINK; kind++) {
        g_autoptr(GPtrArray) objects = ant_project_list(transplant->target, kind, copy);
        for (guint i = 0; i < objects->len; i++) {
            const AntObject *object = objects->pdata[i];
            const char *name = kind == ANT_OBJECT_ELEMENT ? ((const AntElement *)object)->name : "";
            const AntElement *namesake =
                ant_project_find_element(transplant->source, original, name);
            if (namesake != NULL) {
                ant_transplant_map(transplant, namesake->object.id, object->id);
            }
            ant_project_remove(transplant->target, object->id);
        }
    }
}

static gboolean refresh_tags(AntTransplant *transplant, AntId original, AntId copy, GError **error)
{
    g_autoptr(GPtrArray) old_tags = ant_project_list_tags(transplant->target, copy);
    for (guint i = 0; i < old_tags->len; i++) {
        const AntTag *old = old_tags->pdata[i];
        if (ant_project_find_tag(transplant->source, original, old->name) == NULL) {
            ant_edit_delete(transplant->target, &old->object.id, 1);
        }
    }
    g_autoptr(GPtrArray) tags = ant_project_list_tags(transplant->source, original);
    for (guint i = 0; i < tags->len; i++) {
        g_autoptr(AntTag) tag = ant_object_copy(tags->pdata[i]);
        const AntTag *old = ant_project_find_tag(transplant->target, copy, tag->name);
        AntId source_id = tag->object.id;
        tag->object.id = old != NULL ? old->object.id : ANT_NO_ID;
        tag->object.owner = copy;
        tag->position = (gint32)i;
        AntId id = ant_edit_put_tag(transplant->target, tag, error);
        if (id == ANT_NO_ID) {
            return FALSE;
        }
        ant_transplant_map(transplant, source_id, id);
    }
    return TRUE;
}

static AntId refresh(AntTransplant *transplant, const AntDiagram *original, const AntDiagram *copy,
                     GError **error)
{
    AntId from = original->object.id;
    AntId id = copy->object.id;
    AntDiagram *header = new_header(transplant->user_data, original);
    header->object.id = id;
    header->position = copy->position;
    ant_text_set(&header->name, copy->name);
    ant_project_put(transplant->target, header);
    ant_transplant_map(transplant, from, id);
    clear_drawing(transplant, from, id);
    return refresh_tags(transplant, from, id, error) &&
                   ant_transplant_drawing(transplant, from, id, (AntPoint){0, 0}, NULL, error)
               ? id
               : ANT_NO_ID;
}

static AntId refresh_or_add(AntTransplant *transplant, const AntDiagram *original, GError **error)
{
    const AntDiagram *copy =
        ant_library_find_copy(transplant->target, transplant->user_data, original->name);
    if (copy == NULL ||
        ant_composite_compare(transplant->target, copy->object.id, transplant->source) == 0) {
        return find_or_add(transplant, original, error);
    }
    ant_transplant_note(transplant, _("“%s”, which it uses, was refreshed too"), copy->name);
    return refresh(transplant, original, copy, error);
}

gboolean ant_edit_refresh_composite(AntProject *project, AntId composite, const AntProject *library,
                                    GPtrArray *notes, GError **error)
{
    g_autoptr(AntDiagram) copy = ant_object_ref(ant_project_get_diagram(project, composite));
    const AntDiagram *original = find_original(library, copy->library_name, error);
    if (original == NULL || ant_composite_compare(project, composite, library) == 0) {
        return original != NULL;
    }
    g_auto(AntTransplant) transplant = {NULL};
    ant_transplant_init(&transplant, project, library, refresh_or_add, notes);
    transplant.user_data = &(AntLibrary){library, copy->origin, copy->library};
    ant_project_begin(project, _("Refresh composite"));
    return ant_project_finish(project, refresh(&transplant, original, copy, error) != ANT_NO_ID);
}

static gboolean is_edited(const AntProject *project, const AntDiagram *diagram)
{
    return diagram->origin != ANT_ORIGIN_PROJECT &&
           (ant_composite_compare(project, diagram->object.id, NULL) & ANT_COPY_EDITED) != 0;
}

GPtrArray *ant_composite_list_endangered(AntProject *project, AntId composite,
                                         const AntProject *library)
{
    g_autoptr(GPtrArray) edited = ant_project_list_diagrams(project);
    for (guint i = edited->len; i-- > 0;) {
        if (!is_edited(project, edited->pdata[i])) {
            g_ptr_array_remove_index(edited, i);
        }
    }
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    ant_project_begin(project, "");
    ant_edit_refresh_composite(project, composite, library, NULL, NULL);
    for (guint i = 0; i < edited->len; i++) {
        const AntDiagram *before = edited->pdata[i];
        if (ant_project_get_diagram(project, before->object.id) != before) {
            g_ptr_array_add(names, g_strdup(before->name));
        }
    }
    ant_project_rollback(project);
    return names;
}

gboolean ant_edit_relink_composite(AntProject *project, AntId composite, const AntLibrary *library,
                                   GError **error)
{
    g_autoptr(AntDiagram) outer = ant_object_ref(ant_project_get_diagram(project, composite));
    if (find_original(library->project, outer->library_name, error) == NULL) {
        return FALSE;
    }
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(project);
    ant_project_begin(project, _("Change library"));
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *old = diagrams->pdata[i];
        if (old->origin == outer->origin && g_str_equal(old->library, outer->library) &&
            find_original(library->project, old->library_name, NULL) != NULL &&
            ant_diagram_contains(project, composite, old->object.id)) {
            AntDiagram *copy = ant_object_copy(old);
            copy->origin = library->origin;
            ant_text_set(&copy->library, library->path);
            ant_project_put(project, copy);
        }
    }
    ant_project_commit(project);
    return TRUE;
}

void ant_edit_detach_composite(AntProject *project, AntId composite)
{
    AntDiagram *own = ant_object_copy(ant_project_get_diagram(project, composite));
    own->origin = ANT_ORIGIN_PROJECT;
    ant_text_set(&own->library, "");
    ant_text_set(&own->library_name, "");
    ant_text_set(&own->library_checksum, "");
    ant_project_begin(project, _("Detach from library"));
    ant_project_put(project, own);
    ant_project_commit(project);
}
