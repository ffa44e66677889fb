#include "compiler/compiler.h"

#include <glib/gi18n-lib.h>

#include "compiler/program.h"
#include "compiler/report.h"
#include "model/field/devices.h"

static void describe_algorithm(const AntSettings *settings, AntImage *image)
{
    image->name = settings->name;
    image->version_major = settings->version_major;
    image->version_minor = settings->version_minor;
    ant_parameters_free(image->parameters);
    image->parameters = ant_parameters_copy(settings->parameters);
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        image->buffers[buffer].count = ant_parameters_get_buffer_size(settings->parameters, buffer);
    }
}

/* The image is read back from its bytes, so the verifier sees all that any controller will. */
static AntImage *generate(AntContext *context)
{
    g_autoptr(AntProgram) program = ant_program_new();
    describe_algorithm(ant_project_get_settings(context->project), program->image);
    ant_lower(context, program);
    ant_flatten(context, program);
    ant_check_modules(context, program);
    if (context->error_count > 0) {
        return NULL;
    }
    ant_schedule(program);
    ant_allocate(program);
    ant_emit(program);
    g_autoptr(GBytes) bytes = ant_image_encode(program->image);
    g_autoptr(GError) error = NULL;
    g_autoptr(AntImage) image = ant_image_decode(bytes, &error);
    if (image == NULL) {
        ant_report_fault(context, ANT_FAULT_TOO_LARGE, ant_place_of(ANT_NO_ID),
                         _("A controller would refuse the algorithm. %s"), error->message);
        return NULL;
    }
    g_autoptr(GArray) devices = ant_devices_bind(image, &error);
    /* A part that is compiled alone lacks the names, and polls nothing. */
    if (devices == NULL && context->options.root == ANT_NO_ID) {
        ant_report_fault(context, ANT_FAULT_PARAMETERS, ant_place_of(ANT_SETTINGS_ID), "%s",
                         error->message);
        return NULL;
    }
    return g_steal_pointer(&image);
}

/* For each element: its numbers of inputs and outputs, then their types. */
static GHashTable *collect_pin_types(const AntContext *context)
{
    GHashTable *table = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    GHashTableIter nodes;
    gpointer id = NULL;
    gpointer value = NULL;
    g_hash_table_iter_init(&nodes, context->nodes_by_id);
    while (g_hash_table_iter_next(&nodes, &id, &value)) {
        const AntNode *node = value;
        const guint *counts = node->signature->counts;
        guint *record = g_new(guint, 2 + counts[ANT_SIDE_INPUT] + counts[ANT_SIDE_OUTPUT]);
        guint *next = record + 2;
        for (AntSide side = ANT_SIDE_INPUT; side <= ANT_SIDE_OUTPUT; side++) {
            record[side] = counts[side];
            for (guint i = 0; i < counts[side]; i++) {
                *next++ = node->ports[side][i].type;
            }
        }
        g_hash_table_insert(table, id, record);
    }
    return table;
}

AntType ant_compilation_get_pin_type(const AntCompilation *compilation, AntId element, AntSide side,
                                     guint index)
{
    const guint *record = g_hash_table_lookup(compilation->pin_types, GUINT_TO_POINTER(element));
    if (record == NULL || side > ANT_SIDE_OUTPUT || index >= record[side]) {
        return ANT_TYPE_NONE;
    }
    return record[2 + (side == ANT_SIDE_OUTPUT ? record[ANT_SIDE_INPUT] : 0) + index];
}

static int compare_severities(gconstpointer first, gconstpointer second)
{
    return (int)(*(AntDiagnostic *const *)first)->severity -
           (int)(*(AntDiagnostic *const *)second)->severity;
}

AntCompilation *ant_compile(const AntProject *project, const AntCompileOptions *options)
{
    g_autoptr(AntContext) context = ant_context_new(project, options);
    ant_reach(context);
    ant_check_diagrams(context);
    ant_check_tags(context);
    ant_check_flash(context);
    ant_order(context);
    ant_infer_types(context);

    AntCompilation *compilation = g_new0(AntCompilation, 1);
    compilation->image = context->error_count == 0 ? generate(context) : NULL;
    compilation->error_count = context->error_count;
    compilation->pin_types = collect_pin_types(context);
    compilation->diagnostics = g_ptr_array_ref(context->diagnostics);
    g_ptr_array_sort(compilation->diagnostics, compare_severities);
    return compilation;
}

void ant_compilation_free(AntCompilation *compilation)
{
    if (compilation == NULL) {
        return;
    }
    g_ptr_array_unref(compilation->diagnostics);
    g_clear_pointer(&compilation->image, ant_image_unref);
    g_hash_table_unref(compilation->pin_types);
    g_free(compilation);
}
